// From an inline function to the frame that its body is written in.
import type * as t from "@babel/types";
import { reenteredAt } from "../../analyze/cycles";
import { namesThisType, type InlineFunction } from "../../analyze/inline-functions";
import { summaryOf } from "../../analyze/size";
import type { Route } from "../../analyze/meaning";
import {
  callNotInlined,
  reasons,
  reifiedLeftToThrow,
  reifiedNotInlined,
  type Reason,
} from "../../diagnostics/texts/kept";
import { forPassedName, handedOn, hasOwnDiagnostic } from "../../diagnostics/texts/kept-lambdas";
import type { InlinedCall } from "../../ir/inlined-at";
import { isLambda } from "../../syntax/kinds";
import { spanOf } from "../../syntax/module";
import { variableAt, walk } from "../../syntax/walk";
import type { Answer, TypeBindings } from "../../types/oracle";
import type { Callee, Context } from "./context";
import { bailoutForUntagged } from "./untagged";

/** `route` is how the file of the code being copied imported the function. */
export function calleeOf(cx: Context, fn: InlineFunction, route: Route | undefined): Callee {
  const { frame, run } = cx;
  const { node, module } = fn;
  const around = frame.module === module ? frame.find((outer) => outer.node !== node && outer.holds(node)) : undefined;
  const parent = around ?? (module === run.root.module ? run.root : undefined);
  let way = frame.module === module ? frame.route : route;
  if (route && frame.module !== run.root.module) way = route.isOpen ? frame.route : undefined;
  return { node, module, parent, route: way, types: parent?.types, fn, variant: route?.variant };
}

/** Whether the code of a body depends on the types at its call. */
export function takesTypes(fn: InlineFunction): boolean {
  return fn.reified.length > 0 || namesThisType(fn);
}

function bindTypes(cx: Context, fn: InlineFunction, outer: TypeBindings | undefined, at: t.Node): Answer<TypeBindings> {
  const typeParameters = fn.reified.map(({ end, name, start, constraint, default: fallback, const: isConst }) => {
    const head = fn.module.source.text.slice(start!, (constraint ?? fallback)?.start ?? end!);
    const offset = start! + head.indexOf(name, isConst ? "const".length : 0);
    return spanOf(fn.module, { start: offset, end: offset + name.length });
  });
  const about = { name: fn.name, typeParameters, member: fn.holder && spanOf(fn.module, fn.nameNode), outer };
  return cx.run.compilation.oracle().bind(spanOf(cx.frame.module, at), about, cx.frame.types);
}

/** For a use that must give no error. */
export function bailoutForTypes(cx: Context, { fn, types }: Callee, at: t.Node): Reason | undefined {
  const answer = fn?.reified.length ? bindTypes(cx, fn, types, at) : undefined;
  return answer && !answer.ok ? reasons.typesUnknown(answer.text.message) : undefined;
}

/** The callee with the types that `at` gives it, or `undefined` after an error. */
export function withTypes(cx: Context, callee: Callee, at: t.Node): Callee | undefined {
  if (!callee.fn || !takesTypes(callee.fn)) return callee;
  const answer = bindTypes(cx, callee.fn, callee.types, at);
  if (!answer.ok) cx.run.report(cx, answer.text, at);
  return answer.ok ? { ...callee, types: answer.value } : undefined;
}

/** Under `mode: "required"`, a call that works as a call stays one. */
export function isOptedOut(cx: Context, fn: InlineFunction, at: t.Node): boolean {
  const { compilation, plan } = cx.run;
  return compilation.options.mode === "required" && !cx.inBodyOf && !takesTypes(fn) && !plan.jumpedOutOf.has(at);
}

/** Why a call stays, if that was settled before it was reached. */
export function knownBailoutOf(cx: Context, fn: InlineFunction, at: t.Node): Reason | undefined {
  const { compilation, bailouts } = cx.run;
  const isInCycle = !fn.isInferred && reenteredAt(compilation, at, fn, cx.frame.module);
  return bailouts.reasonFor(at) ?? bailoutForUntagged(cx, fn, at) ?? (isInCycle ? reasons.cycle : undefined);
}

/** A use whose callee is only likely stays, rather than give an error or cost another expansion. */
export function bailoutForTentative(
  cx: Context,
  fn: InlineFunction,
  at: t.Node,
  isRequired: boolean,
): Reason | undefined {
  const { compilation, bailouts } = cx.run;
  if (reenteredAt(compilation, at, fn, cx.frame.module, true))
    return fn.holder ? reasons.mayRecurse : reasons.recursive;
  return isRequired ? undefined : bailouts.bailoutForOptional(cx.inlinedAt, at);
}

/** The lambdas of the inline parameters that an argument names. */
function lambdasIn(cx: Context, argument: t.Node): t.Node[] {
  const lambdas: t.Node[] = [];
  walk(argument, (node) => {
    const variable = variableAt(node);
    const value = variable && cx.frame.find((frame) => frame.values.has(variable))?.values.get(variable);
    if (value?.kind === "closure" && !value.isOptional) lambdas.push(value.node);
  });
  return lambdas;
}

/** A reified function that stays is an error, unless the use `mayStay`. */
export function keepCall(cx: Context, fn: InlineFunction, at: t.Node, apparent: Reason, mayStay = false): void {
  const { run, frame } = cx;
  const cause = run.bailouts.trueCause(cx.inlinedAt, at, apparent);
  const reason = "arguments" in at ? cause : forPassedName(cause, fn.name);
  run.kept.push({ name: fn.name, span: spanOf(frame.module, at), reason: reason.why });
  for (const argument of "arguments" in at ? at.arguments : []) {
    if (isLambda(argument)) run.keptLambdas.set(argument, reason);
    for (const lambda of lambdasIn(cx, argument)) run.keptLambdas.set(lambda, handedOn(fn.name, reason));
  }
  const isExplained = fn.isQuiet || hasOwnDiagnostic(reason);
  const cure = reason.isInCallee ? spanOf(fn.module, fn.nameNode) : undefined;
  if (fn.reified.length > 0) run.report(cx, (mayStay ? reifiedLeftToThrow : reifiedNotInlined)(fn.name, reason), at);
  else if (!isExplained) run.report(cx, callNotInlined(fn.name, reason), at, cure);
}

/** The context for the arguments of a call that is being expanded. */
export function openInlinedCall(cx: Context, fn: InlineFunction, at: t.Node): Context {
  const { run } = cx;
  const inlinedAt: InlinedCall = {
    callee: summaryOf(fn),
    span: spanOf(cx.frame.module, at),
    parent: cx.inlinedAt,
    inBodyOf: cx.inBodyOf,
    lambdas: [],
  };
  run.inlinedCalls.push(inlinedAt);
  run.bailouts.noteInlinedCall(inlinedAt, at);
  run.noteChange();
  if (cx.depth === 0) run.pastedNodes = run.pastedYields = 0;
  return { ...cx, inlinedAt };
}
