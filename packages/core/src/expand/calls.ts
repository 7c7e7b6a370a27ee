// Decides what a call is: a marker, an inline parameter, an inline function, or none of our business.
import type * as t from "@babel/types";
import { inlineCallOf, partsOfDotCall, type CallParts } from "../analyze/calls";
import { factsOf } from "../analyze/facts";
import { JUMPS } from "../analyze/jumps";
import { isTypeMarker, markerOf } from "../analyze/meaning";
import { reasons } from "../diagnostics/texts/kept";
import type { TypeMarker } from "../reify/oracle";
import type { Call } from "../syntax/annotations";
import { conditional, reference } from "../syntax/build";
import { isChainLink, isMember } from "../syntax/kinds";
import { copyReceiver, type Chain } from "./access";
import { calleeOf, isOptedOut, keepCall, refusalOf, withTypes } from "./callee";
import { calleeOfClosure, materialise } from "./closures";
import type { Callee, Context, Value } from "./context";
import { copy, copyWith } from "./copy";
import { checkInitialised } from "./function-values";
import { expandBoundary, expandExit, expandJump } from "./jumps";
import { expandMarker } from "./markers";
import { obstacleTo, type Use } from "./obstacles";
import { paste, type Invocation } from "./paste";
import { isKnownFunction, isMissing, valueOf } from "./values";

export interface Expandable {
  callee: Callee;
  invocation: Invocation;
}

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

function expandableFunction(cx: Context, node: Call, chain: Chain | undefined, use: Use): Expandable | undefined {
  const found = inlineCallOf(cx.run.project, node, cx.frame.module);
  if (!found || isOptedOut(cx, found.fn, node)) return undefined;
  const { fn } = found;
  const member = found.callee === node.callee && isMember(node.callee) ? node.callee : undefined;
  const plain = calleeOf(cx, fn, found.route);
  const isStuckInChain = fn.holder && isChainLink(member) && (!chain || chain.isReference);
  const reason =
    refusalOf(cx, fn, node) ??
    obstacleTo(cx, plain, node, use, member?.object) ??
    (isStuckInChain ? reasons.usedAsReference : undefined);
  if (reason) return void keepCall(cx, fn, node, reason);
  const callee = withTypes(cx, plain, node);
  const begin: Invocation["begin"] = (caller, out) => {
    checkInitialised(caller, found.callee, out);
    if (member && (fn.holder || factsOf(fn.node).usesThis)) return copyReceiver(caller, member, chain);
    return found.receiver && copy(caller, found.receiver);
  };
  return callee && { callee, invocation: { at: node, operands: found.args, begin } };
}

/** The generator that a call runs, if it is one that may be pasted here. */
export function expandableGenerator(cx: Context, node: t.Node): Expandable | undefined {
  if (node.type !== "CallExpression") return undefined;
  const value = parameterCalled(cx, node);
  const named = value?.kind === "closure" ? value.node : value?.kind === "function" ? value.callee.node : undefined;
  if (!(value ? named : inlineCallOf(cx.run.project, node, cx.frame.module)?.fn.node)?.generator) return undefined;
  return value ? expandableValue(cx, node, value, "iterated") : expandableFunction(cx, node, undefined, "iterated");
}

function callValue(cx: Context, node: Call, value: Value, use: Use): t.Expression | undefined {
  const { receiver, args } = partsOf(node);
  if (value.kind === "exit") return expandExit(cx, node, value, args);
  if (value.kind === "marker") return receiver ? undefined : expandMarker(cx, value.marker, value, args);
  if (value.kind !== "either") {
    const found = expandableValue(cx, node, value, use);
    return found && paste(cx, found.callee, found.invocation);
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
  const found = expandableFunction(cx, node, chain, use);
  return found && paste(cx, found.callee, found.invocation);
}
