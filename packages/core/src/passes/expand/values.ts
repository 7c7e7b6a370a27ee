// What a name of the source becomes in a copy.
import type * as t from "@babel/types";
import { isWriteTarget } from "../../analyze/facts";
import { inlineFunctionsOf } from "../../analyze/inline-functions";
import { misuseOfMarkerFrom } from "../../analyze/marker-uses";
import { variableHolding } from "../../analyze/members";
import { isIteratedHere, isTestedOnly } from "../../analyze/roles";
import { jumps } from "../../diagnostics/texts/jumps";
import { reasons } from "../../diagnostics/texts/kept";
import { setInlinedAt } from "../../ir/inlined-at";
import { array, literal, orDefault, reference, undefinedValue } from "../../ir/build";
import { parentOf } from "../../syntax/annotations";
import { copyLiteral } from "../../syntax/constant";
import { isClass } from "../../syntax/kinds";
import type { Reference, Variable } from "../../syntax/variable";
import { noteCalledItems } from "./aggregates";
import { makeForFallback, materialise } from "./closures";
import type { Context, Frame, Known, Value } from "./context";
import { copy, fill, shell } from "./copy";
import { failure, reportFailure } from "./failure";
import { foreignTarget, readForeign } from "./foreign";
import { readArguments } from "./receiver";
import { isBuiltIn } from "../../analyze/array-methods";
import { builtInHelper } from "./array-methods";

/** The copy of a variable that a frame owns. */
function valueIn(declaring: Frame, variable: Variable): Value {
  let value = declaring.values.get(variable);
  if (!value) declaring.values.set(variable, (value = { kind: "variable", variable: variable.copy(declaring.origin) }));
  return value;
}

/** The frame that holds the copy of a local variable. A turn of an unrolled loop holds even a `var` that counts them. */
export function declaringFrame({ frame, run: { root } }: Context, variable: Variable): Frame {
  return frame.find((it) => it !== root && (it.holds(variable.scope!) || it.values.has(variable))) ?? root;
}

export function valueOf(cx: Context, variable: Variable): Value {
  if (variable.kind === "global") return { kind: "variable", variable };
  const { root } = cx.run;
  if (variable.isTopLevel)
    return cx.frame.module === root.module ? valueIn(root, variable) : { kind: "foreign", variable };
  const scope = variable.scope!;
  const declaring = declaringFrame(cx, variable);
  // A member that is pasted outside its class reaches the class by its outer name.
  const isOutsideClass = variable.kind === "self" && isClass(scope) && declaring.node !== scope;
  const outside = isOutsideClass ? variableHolding(scope) : undefined;
  return outside && !outside.isWritten ? valueOf(cx, outside) : valueIn(declaring, variable);
}

/** The variable that a declaration of the source declares in this copy. */
export function variableOf(cx: Context, variable: Variable): Variable {
  return (valueOf(cx, variable) as { variable: Variable }).variable;
}

export function isForeign(cx: Context, node: t.Node | null): node is t.Identifier {
  return node?.type === "Identifier" && valueOf(cx, node.variable!).kind === "foreign";
}

export function isKnownFunction({ kind }: Value): boolean {
  return kind === "closure" || kind === "function" || kind === "marker" || kind === "exit";
}

/** Has the next attempt make a value in the ordinary way. This one is thrown away, so any expression will do. */
export function stopFollowing({ cx, node }: Known): t.Expression {
  cx.run.bailouts.stopFollowing(cx.inlinedAt!, node);
  return undefinedValue();
}

/** The value as an expression. `at` is the name that asks for it. */
export function read(cx: Context, value: Value, at: t.Node): t.Expression {
  switch (value.kind) {
    case "variable":
      return setInlinedAt(reference(value.variable), cx.inlinedAt);
    case "foreign":
      return (isBuiltIn(cx.frame.module) ? builtInHelper : readForeign)(cx, value.variable);
    case "constant":
      return copyLiteral(value.node);
    case "closure":
      return cx.isFallback ? makeForFallback(cx, value) : reference(materialise(value, reasons.usedAsValue));
    case "function":
    case "marker":
      return copy({ ...cx, frame: value.cx.frame }, value.node);
    case "either":
      return orDefault(value.variable, read(cx, value.fallback, at));
    case "aggregate":
      return stopFollowing(value);
    case "generator":
      cx.run.bailouts.bailOut(value.body.inlinedAt, reasons.notIterated);
      return undefinedValue();
    case "exit":
      return reportFailure(cx, jumps.exitEscapes((at as t.Identifier).name), at);
  }
}

/** As `read`, for a name or a path of the source, whose place may not need the function or the object itself. */
export function readAt(cx: Context, value: Value, at: t.Node): t.Expression {
  if ((isKnownFunction(value) || value.kind === "aggregate") && isTestedOnly(at)) return literal(true);
  if (value.kind === "either" && isTestedOnly(at)) return orDefault(value.variable, literal(true));
  if (value.kind === "aggregate") noteCalledItems(value, at);
  const isListed =
    value.kind === "aggregate" && value.isList && (isIteratedHere(at) || parentOf(at)!.type === "SpreadElement");
  const out = isListed ? array([...value.items.values()].map((item) => read(cx, item, at))) : read(cx, value, at);
  out.loc = at.loc;
  return out;
}

/** Whether a name of the source may be read before it is initialised. */
export function mayReadInTdz(cx: Context, { mayBeInTdz, mayBeInTdzInCycle }: Reference): boolean {
  return !!mayBeInTdz || (!!mayBeInTdzInCycle && cx.run.compilation.view.isInCycle());
}

export function readName(cx: Context, node: Reference): t.Node {
  const source = node.variable!;
  if (source.kind === "global" && source.name === "arguments") return readArguments(cx, node);
  const misuse = source.isTopLevel && misuseOfMarkerFrom(cx.run.compilation, node, cx.frame.module);
  if (misuse && !isWriteTarget(node)) return failure(cx, misuse, node);
  const value = valueOf(cx, source);
  if (value.kind === "variable") {
    if (inlineFunctionsOf(cx.frame.module).byVariable.has(source)) cx.run.want(value.variable);
    const out = fill(cx, shell(cx, node));
    out.variable = value.variable;
    if (mayReadInTdz(cx, node)) out.mayBeInTdz = true;
    return out;
  }
  if (value.kind === "foreign" && isWriteTarget(node)) return foreignTarget(cx, source);
  return readAt(cx, value, node);
}
