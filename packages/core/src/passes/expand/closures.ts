// A lambda is pasted where it is called. If something needs the function after all, it is made where it was written.
import type * as t from "@babel/types";
import { factsOf } from "../../analyze/facts";
import { lambdaNotInlined, reasons, type Reason } from "../../diagnostics/texts/kept";
import { forLambda, hasOwnDiagnostic } from "../../diagnostics/texts/kept-lambdas";
import { assign, binary, declaration, declarator, literal, member, object, reference } from "../../ir/build";
import { isLambda, keyName } from "../../syntax/kinds";
import { spanOf } from "../../syntax/module";
import { temporary, type Variable } from "../../syntax/variable";
import { variableAt } from "../../syntax/walk";
import { memo } from "../../base/memo";
import type { Callee, Closure, Context } from "./context";
import { copy } from "./copy";
import { stopFollowing } from "./values";

/** `parameter` is given if the lambda goes to an inline function, whose call is then `cx.inlinedAt`. */
export function closureOf(cx: Context, node: Closure["node"], out: t.Statement[], parameter?: string): Closure {
  const closure: Closure = { kind: "closure", node, cx, slot: declaration("const", []), captured: new Map() };
  out.push(closure.slot);
  if (parameter === undefined) return closure;
  closure.record = { parameter, span: spanOf(cx.frame.module, node), nodes: factsOf(node).nodes, copies: 0 };
  cx.inlinedAt!.lambdas.push(closure.record);
  return closure;
}

export function calleeOfClosure(closure: Closure): Callee {
  const { frame } = closure.cx;
  return { node: closure.node, module: frame.module, parent: frame, route: frame.route, types: frame.types, closure };
}

export function keepLambda(cx: Context, node: t.Node, parameter: string, cause: Reason): void {
  const { name } = cx.inlinedAt!.callee;
  const reason = forLambda(cause, name, parameter);
  cx.run.keptLambdas.set(node, reason);
  if (!hasOwnDiagnostic(reason)) cx.run.report(cx, lambdaNotInlined(name, parameter, reason), node);
  cx.run.kept.push({ name, span: spanOf(cx.frame.module, node), reason: reason.why });
}

/** Warns of a function that is made of a followed lambda, if that is written at a call whose body calls it. */
export function noteSurvivor(cx: Context, node: t.Node): void {
  const { run, inlinedAt } = cx;
  const called = run.bailouts.calledLambdas.get(node);
  if (!called || cx.isFallback || inlinedAt?.callee.name !== called.name) return;
  const cause = run.keptLambdas.get(node) ?? run.bailouts.whyNotFollowed(inlinedAt);
  const reason = forLambda(cause, called.name, called.parameter);
  run.keptLambdas.set(node, reason);
  if (!hasOwnDiagnostic(reason))
    run.report(cx, { ...lambdaNotInlined(called.name, called.parameter, reason), code: "lambda-not-inlined" }, node);
  run.kept.push({ name: called.name, span: spanOf(cx.frame.module, node), reason: reason.why });
}

export function noteCalled({ node, cx, record, isMade }: Closure): void {
  if (!record) return;
  const { calledLambdas } = cx.run.bailouts;
  if (calledLambdas.has(node)) return;
  calledLambdas.set(node, { name: cx.inlinedAt!.callee.name, parameter: record.parameter });
  if (isMade) noteSurvivor(cx, node);
}

/** Asks whether the `length`, `call` and `apply` of a lambda are still those of a new function. */
export function inspect(closure: Closure): boolean {
  if (closure.isOptional && (closure.isMade || closure.captured.has("function"))) return false;
  return (closure.isInspected = true);
}

function copyAsFunction(cx: Context, closure: Closure): t.Expression {
  const { node } = closure;
  if (closure.isOptional && closure.isInspected) stopFollowing(closure);
  const made = copy(cx, node);
  if (node.type !== "ObjectMethod") return made;
  return member(object([made as t.Node as t.ObjectMethod]), literal(keyName(node.key, node.computed)!));
}

function functionVariableOf({ captured, record, name, isOptional }: Closure): Variable {
  return memo(captured, "function", () => temporary((isOptional ? name : record?.parameter) ?? "lambda"));
}

function makeWhereWritten(closure: Closure): Variable {
  const variable = functionVariableOf(closure);
  if (closure.isMade) return variable;
  closure.isMade = true;
  const made = declarator(reference(variable), copyAsFunction(closure.cx, closure));
  closure.slot.declarations = closure.slot.declarations.filter(({ id }) => variableAt(id) !== variable).concat(made);
  return variable;
}

export function materialise(closure: Closure, apparent: Reason): Variable {
  const reason = (apparent === reasons.usedAsValue && closure.cx.run.keptLambdas.get(closure.node)) || apparent;
  if (closure.isOptional) closure.cx.run.keptLambdas.set(closure.node, reason);
  else if (!closure.isMade && closure.record) keepLambda(closure.cx, closure.node, closure.record.parameter, reason);
  return makeWhereWritten(closure);
}

/** `made || (made = lambda)`: only a fallback that runs pays for the function, and all of them get the same one. */
export function makeForFallback(cx: Context, closure: Closure): t.Expression {
  const { slot } = closure;
  const { thisHome, classes, isStrict } = closure.cx;
  const isSamePlace = cx.thisHome === thisHome && cx.classes === classes && cx.isStrict === isStrict;
  if (closure.isMade || !isSamePlace) return reference(makeWhereWritten(closure));
  const variable = functionVariableOf(closure);
  if (!variable.isWritten) slot.declarations.push(declarator(reference(variable)));
  variable.isWritten = true;
  slot.kind = "let";
  const made = copyAsFunction({ ...closure.cx, inlinedAt: cx.inlinedAt, isFallback: true }, closure);
  if (isLambda(made)) made.madeOutside = true;
  return binary("||", reference(variable), assign(reference(variable), made));
}
