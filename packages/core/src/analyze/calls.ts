import type * as t from "@babel/types";
import { parentOf, type Call } from "../syntax/annotations";
import { isCall, isMember, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { InlineFunction } from "./inline-functions";
import { meaningOf, type Route } from "./meaning";
import { functionsOf, memberUseOf, type MemberUse } from "./members";
import type { Compilation } from "./compilation";
import { tagOfCall } from "../policy/call-tags";
import { arrayCallOf } from "./array-calls";

/** A call as `f(…args)`, with the receiver of `f.call(receiver, …args)` taken out. */
export interface CallParts {
  callee: t.Node;
  receiver?: t.Expression;
  args: t.Node[];
}

export interface InlineCall extends CallParts {
  /** For a method, the first candidate. */
  fn: InlineFunction;
  route?: Route;
  member?: MemberUse;
  /** Whether it is expanded without a tag that was ever an error to get wrong: see `Markable.isInferred`. */
  isInferred?: boolean;
}

export function candidatesOf({ fn, member }: InlineCall): InlineFunction[] {
  return member ? functionsOf(member, "method") : [fn];
}

/** Whether the callee is only likely. Such a call is expanded where that does no harm, and is never an error. */
export function isTentative({ member, isInferred }: InlineCall): boolean {
  return member ? member.evidence !== "declared" : !!isInferred;
}

/**
 * Whether the receiver's type is a union or a guess, or the callee is inferred. A lambda that is given to such a call, and has no `outer.*` of its
 * own, is the target of the jumps within it, as it is when the method is not inline.
 */
export function isIndirectReceiver({ member, isInferred }: InlineCall): boolean {
  return !!isInferred || member?.evidence === "union" || member?.evidence === "guessed";
}

/** The parts of `f.call(…)`. */
function partsOfDotCall({ callee, arguments: args }: Call): CallParts | undefined {
  if (!isMember(callee) || memberName(callee) !== "call" || args[0]?.type === "SpreadElement") return undefined;
  return { callee: callee.object, receiver: args[0] as t.Expression | undefined, args: args.slice(1) };
}

export const partsOf = (call: Call): CallParts => partsOfDotCall(call) ?? { callee: call.callee, args: call.arguments };

/** The inline function that a call means, whatever place it is pasted in. */
export function inlineCallOf(compilation: Compilation, call: Call, module: Module): InlineCall | undefined {
  const parts = partsOf(call);
  const isAsked = tagOfCall(call)?.name === "inline";
  const meaning = meaningOf(compilation, parts.callee, module, isAsked ? "any" : undefined);
  if (meaning?.kind === "function")
    return { ...parts, fn: meaning.fn, route: meaning.route, isInferred: meaning.isAliased || meaning.fn.isInferred };
  const member = isMember(call.callee) ? memberUseOf(compilation, call.callee, module) : undefined;
  const fn = member && functionsOf(member, "method")[0];
  return fn ? { callee: call.callee, args: call.arguments, fn, member } : arrayCallOf(compilation, call, module);
}

/** The position of the parameter that an argument goes to, or -1 if a spread hides it. */
export function positionOfArgument(args: t.Node[], argument: t.Node): number {
  const index = args.findIndex((node) => node === argument || node.type === "SpreadElement");
  return args[index] === argument ? index : -1;
}

/** The call that has `node` as its callee, directly or through `.call`. */
export function callOfCallee(node: t.Node): Call | undefined {
  const parent = parentOf(node);
  if (isCall(parent)) return parent.callee === node ? parent : undefined;
  const call = parent && parentOf(parent);
  return isCall(call) && call.callee === parent && partsOfDotCall(call)?.callee === node ? call : undefined;
}
