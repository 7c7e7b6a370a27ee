// Decides what a call is: a marker, an inline parameter, an inline function, or none of our business.
import type * as t from "@babel/types";
import { inlineCallOf, partsOfDotCall, type CallParts, type InlineCall } from "../analyze/calls";
import { factsOf } from "../analyze/facts";
import { JUMPS } from "../analyze/jumps";
import { isTypeMarker, markerOf } from "../analyze/meaning";
import { doubtfulMethodOf } from "../analyze/members";
import { generatorCallOf } from "../analyze/tail-calls";
import { reasons, type Reason } from "../diagnostics/texts/kept";
import type { TypeMarker } from "../reify/oracle";
import type { Call, Member } from "../syntax/annotations";
import { apply, call, conditional, isMissing, leave, reference } from "../syntax/build";
import { isChainLink, isMember } from "../syntax/kinds";
import { copyReceiver, presentReceiver, type Chain } from "./access";
import { calleeOf, isOptedOut, keepCall, refusalOf, withTypes } from "./callee";
import { calleeOfClosure, materialise } from "./closures";
import type { Callee, Context, Value } from "./context";
import { copy, copyWith } from "./copy";
import { checkInitialised } from "./function-values";
import { expandBoundary, expandExit, expandJump } from "./jumps";
import { expandMarker } from "./markers";
import { obstacleTo, obstacleToFunction, type Use } from "./obstacles";
import { ownedBlock, paste, type Invocation } from "./paste";
import { specialise } from "./reified";
import { isKnownFunction, valueOf } from "./values";

export interface Expandable {
  callee: Callee;
  invocation: Invocation;
}

const KEEP_THEIR_RESULT = [
  reasons.notAwaited,
  reasons.notIterated,
  reasons.asyncGenerator,
  reasons.yieldInFinally,
  reasons.delegates,
];

function partsOf(node: Call): CallParts {
  return partsOfDotCall(node) ?? { callee: node.callee, args: node.arguments };
}

/** What the callee of `f(…)` or `f.call(…)` stands for, if `f` is an inline parameter. */
function parameterCalled(cx: Context, node: Call): Value | undefined {
  const { callee } = partsOf(node);
  const value =
    callee.type === "Identifier" && callee.variable!.kind === "param" ? valueOf(cx, callee.variable!) : undefined;
  return value && (isKnownFunction(value) || value.kind === "either") ? value : undefined;
}

function invocationOf(node: Call, { receiver, args }: CallParts): Invocation {
  return { at: node, operands: args, begin: (cx) => receiver && copy(cx, receiver) };
}

function expandableValue(cx: Context, node: Call, value: Value, use: Use): Expandable | undefined {
  if (value.kind !== "closure" && value.kind !== "function") return undefined;
  const callee = value.kind === "closure" ? calleeOfClosure(value) : value.callee;
  const reason = cx.run.refusals.reasonFor(node) ?? obstacleTo(cx, callee, node, use);
  if (!reason) return { callee, invocation: invocationOf(node, partsOf(node)) };
  if (value.kind === "closure") materialise(value, reason);
  // A reified function stays as one that is specialised to its types.
  else if (value.node.type !== "TSInstantiationExpression") keepCall(value.cx, callee.fn!, value.node, reason);
  return undefined;
}

/** The member through which a function is called, which gives it its receiver. */
function memberOf(node: Call, found: InlineCall): Member | undefined {
  return found.callee === node.callee && isMember(node.callee) ? node.callee : undefined;
}

function beginOf(node: Call, found: InlineCall, chain: Chain | undefined): NonNullable<Invocation["begin"]> {
  const member = memberOf(node, found);
  return (caller, out) => {
    checkInitialised(caller, found.callee, found, out);
    if (member && found.fn.holder) return presentReceiver(caller, member, chain, out);
    if (member && factsOf(found.fn.node).usesThis) return copyReceiver(caller, member, chain);
    return found.receiver && copy(caller, found.receiver);
  };
}

function obstacleToCall(
  cx: Context,
  node: Call,
  found: InlineCall,
  chain: Chain | undefined,
  use: Use,
): Reason | undefined {
  const { fn, route } = found;
  const member = memberOf(node, found);
  if (fn.holder && isChainLink(member) && (!chain || chain.isReference)) return reasons.usedAsReference;
  return refusalOf(cx, fn, node) ?? obstacleTo(cx, calleeOf(cx, fn, route), node, use, member?.object);
}

function expandable(cx: Context, node: Call, found: InlineCall, chain: Chain | undefined): Expandable | undefined {
  const callee = withTypes(cx, calleeOf(cx, found.fn, found.route), node);
  return callee && { callee, invocation: { at: node, operands: found.args, begin: beginOf(node, found, chain) } };
}

/** A reified function whose promise or iterator is kept cannot be pasted, but a copy for its types can be called. */
function callSpecialised(cx: Context, node: Call, found: InlineCall, chain: Chain | undefined): t.Expression {
  const out: t.Statement[] = [];
  const target = { name: found.fn.name };
  const receiver = beginOf(node, found, chain)(cx, out);
  const callee = specialise(cx, calleeOf(cx, found.fn, found.route), node);
  const args = found.args.map((argument) => copy(cx, argument));
  return ownedBlock(cx, target, [...out, leave(target, receiver ? apply(callee, receiver, args) : call(callee, args))]);
}

/** Such a call works on a stand-in, so unlike other reified calls it may stay. */
function keepIfDoubtful(cx: Context, node: Call): void {
  const fn = isMember(node.callee) && doubtfulMethodOf(cx.run.project, node.callee, cx.frame.module);
  if (fn) keepCall(cx, { ...fn, reified: [] }, node, reasons.doubtfulReceiver);
}

function callFunction(cx: Context, node: Call, chain: Chain | undefined, use: Use): t.Expression | undefined {
  const found = inlineCallOf(cx.run.project, node, cx.frame.module);
  if (!found) return void keepIfDoubtful(cx, node);
  if (isOptedOut(cx, found.fn, node)) return undefined;
  const { fn, route } = found;
  const reason = cx.run.unfusable.get(node) ?? obstacleToCall(cx, node, found, chain, use);
  if (!reason) {
    const ready = expandable(cx, node, found, chain);
    return ready && paste(cx, ready.callee, ready.invocation, use);
  }
  if (fn.reified.length === 0 || !KEEP_THEIR_RESULT.includes(reason)) return void keepCall(cx, fn, node, reason);
  const obstacle = obstacleToFunction(cx, calleeOf(cx, fn, route), node, memberOf(node, found)?.object);
  if (obstacle) return void keepCall(cx, fn, node, obstacle);
  keepCall(cx, { ...fn, reified: [] }, node, reason);
  return callSpecialised(cx, node, found, chain);
}

function givesGenerator(cx: Context, { node, module }: Pick<Callee, "node" | "module">): boolean {
  return !!node.generator || !!generatorCallOf(cx.run.project, node, module);
}

function expandableGeneratorValue(cx: Context, node: Call, value: Value): Expandable | undefined {
  if (value.kind !== "closure" && value.kind !== "function") return undefined;
  const callee = value.kind === "closure" ? calleeOfClosure(value) : value.callee;
  const { refusals } = cx.run;
  if (!givesGenerator(cx, callee) || refusals.reasonFor(node) || obstacleTo(cx, callee, node, "iterated"))
    return undefined;
  return refusals.mayFollow(cx.site, node) ? { callee, invocation: invocationOf(node, partsOf(node)) } : undefined;
}

/** The generator that a call runs, or the function that returns one, if it may be pasted here. */
export function expandableGenerator(cx: Context, node: t.Node): Expandable | undefined {
  if (node.type !== "CallExpression") return undefined;
  const value = parameterCalled(cx, node);
  if (value) return expandableGeneratorValue(cx, node, value);
  const found = inlineCallOf(cx.run.project, node, cx.frame.module);
  if (!found || !givesGenerator(cx, found.fn) || isOptedOut(cx, found.fn, node)) return undefined;
  if (!found.fn.node.generator && !cx.run.refusals.mayFollow(cx.site, node)) return undefined;
  const reason = obstacleToCall(cx, node, found, undefined, "iterated");
  // The call is copied next as an ordinary one, which must give this reason and not its own.
  if (reason && found.fn.node.generator && !refusalOf(cx, found.fn, node)) cx.run.unfusable.set(node, reason);
  return reason ? undefined : expandable(cx, node, found, undefined);
}

function callValue(cx: Context, node: Call, value: Value, use: Use): t.Expression | undefined {
  const { receiver, args } = partsOf(node);
  if (value.kind === "exit") return expandExit(cx, node, value, args);
  if (value.kind === "marker") return receiver ? undefined : expandMarker(cx, value.marker, value, args);
  if (value.kind !== "either") {
    const found = expandableValue(cx, node, value, use);
    return found && paste(cx, found.callee, found.invocation, use);
  }
  const pasted = callValue(cx, node, value.fallback, use);
  if (!pasted) return undefined;
  const given = reference(value.variable);
  const callee = isMember(node.callee) ? copyWith(cx, node.callee, { object: given }) : given;
  return conditional(isMissing(value.variable), pasted, copyWith(cx, node, { callee, byValue: callee === given }));
}

/** Gives `undefined` for a call that stays. */
export function expandCall(cx: Context, node: Call, chain: Chain | undefined, use: Use): t.Expression | undefined {
  const marker = markerOf(cx.run.project, node.callee, cx.frame.module);
  if (marker === "boundary") return expandBoundary(cx, node);
  if (marker && JUMPS.has(marker)) return expandJump(cx, node, marker);
  if (isTypeMarker(marker)) return expandMarker(cx, marker as TypeMarker, { node, cx }, node.arguments);
  const value = parameterCalled(cx, node);
  // What follows an optional call of a run-time value must be skipped with it.
  if (value) return value.kind === "either" && chain ? undefined : callValue(cx, node, value, use);
  return callFunction(cx, node, chain, use);
}
