// A lambda is pasted where it is called. If something needs the function after all, it is made where it was written.
import type * as t from "@babel/types";
import { factsOf } from "../../analyze/facts";
import { lambdaNotInlined, type Reason } from "../../diagnostics/texts/kept";
import type { Lambda } from "../../syntax/annotations";
import { assign, binary, declaration, declarator, reference } from "../../ir/build";
import { spanOf } from "../../syntax/module";
import { temporary, type Variable } from "../../syntax/variable";
import { variableAt } from "../../syntax/walk";
import { memo } from "../../base/memo";
import type { Callee, Closure, Context } from "./context";
import { copy } from "./copy";

/** `parameter` is given if the lambda goes to an inline function, whose call is then `cx.inlinedAt`. */
export function closureOf(cx: Context, node: Lambda, out: t.Statement[], parameter?: string): Closure {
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

export function keepLambda(cx: Context, node: t.Node, parameter: string, reason: Reason): void {
  const { name } = cx.inlinedAt!.callee;
  cx.run.keptLambdas.set(node, reason);
  cx.run.report(cx, lambdaNotInlined(name, parameter, reason), node);
  cx.run.kept.push({ name, span: spanOf(cx.frame.module, node), reason: reason.why });
}

function functionVariableOf({ captured, record }: Closure): Variable {
  return memo(captured, "function", () => temporary(record?.parameter ?? "lambda"));
}

function makeWhereWritten(closure: Closure): Variable {
  const variable = functionVariableOf(closure);
  if (closure.isMade) return variable;
  closure.isMade = true;
  const made = declarator(reference(variable), copy(closure.cx, closure.node));
  closure.slot.declarations = closure.slot.declarations.filter(({ id }) => variableAt(id) !== variable).concat(made);
  return variable;
}

export function materialise(closure: Closure, reason: Reason): Variable {
  if (!closure.isMade && closure.record) keepLambda(closure.cx, closure.node, closure.record.parameter, reason);
  return makeWhereWritten(closure);
}

/** `made || (made = lambda)`: only a fallback that runs pays for the function, and all of them get the same one. */
export function makeForFallback(cx: Context, closure: Closure): t.Expression {
  const { node, slot } = closure;
  const { thisHome, classes, isStrict } = closure.cx;
  const isSamePlace = cx.thisHome === thisHome && cx.classes === classes && cx.isStrict === isStrict;
  if (closure.isMade || !isSamePlace) return reference(makeWhereWritten(closure));
  const variable = functionVariableOf(closure);
  if (!variable.isWritten) slot.declarations.push(declarator(reference(variable)));
  variable.isWritten = true;
  slot.kind = "let";
  const made = copy({ ...closure.cx, inlinedAt: cx.inlinedAt, isFallback: true }, node) as Lambda;
  made.madeOutside = true;
  return binary("||", reference(variable), assign(reference(variable), made));
}
