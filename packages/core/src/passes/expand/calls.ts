// Decides what a call is: a marker, an inline parameter, an inline function, or none of our business.
import type * as t from "@babel/types";
import { candidatesOf, inlineCallOf, isTentative, partsOf, type InlineCall } from "../../analyze/calls";
import { factsOf } from "../../analyze/facts";
import { JUMPS } from "../../analyze/jumps";
import { isTypeMarker, markerOf } from "../../analyze/meaning";
import { generatorCallOf } from "../../analyze/tail-calls";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import type { TypeMarker } from "../../types/oracle";
import type { Call, Member } from "../../syntax/annotations";
import { apply, call, conditional, ifElse, isMissing, not, reference } from "../../ir/build";
import { isChainLink, isMember } from "../../syntax/kinds";
import { copyReceiver, presentReceiver, type Chain } from "./access";
import {
  calleeOf,
  isOptedOut,
  keepCall,
  bailoutForTentative,
  bailoutForTypes,
  knownBailoutOf,
  takesTypes,
  withTypes,
} from "./callee";
import { callCandidates } from "./candidates";
import { calleeOfClosure, materialise, noteCalled } from "./closures";
import type { Callee, Closure, Context, Frame, NamedFunction } from "./context";
import { copy, copyWith } from "./copy";
import {
  bailoutForGuard,
  isRequiredCall,
  dispatchOf,
  lookUp,
  operandsFor,
  throwForeignReceiver,
  type Dispatch,
} from "./dispatch";
import { checkInitialised } from "./function-values";
import { keepsOptionalMembers, methodGuard } from "./guards";
import { expandBoundary, expandExit, expandJump } from "./jumps";
import { expandMarker } from "./markers";
import { bailoutFor, bailoutForFunction, inBranch, type Receiver, type Use } from "./legality";
import { copyOperand } from "./parameters";
import { paste, valueAfter, type Invocation } from "./paste";
import { specialise } from "./reified";
import { isKeptByTag } from "./untagged";
import { stopFollowing } from "./values";
import { callTable } from "./aggregates";
import { knownCallAt, type KnownCall } from "./known";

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

function invocationOf(cx: Context, at: Call, { value, receiver, operands }: KnownCall): Invocation {
  // Whatever comes of following a lambda is charged to the call that gave it, if no other is open.
  const caller = value.kind === "closure" && !cx.inlinedAt ? { ...cx, inlinedAt: value.cx.inlinedAt } : undefined;
  return { at, operands, caller, begin: (inner) => receiver && copy(inner, receiver) };
}

/** Whether a function that was followed to a call is better called there, or would be pasted into itself with no end. */
function staysCalled(cx: Context, value: Closure | NamedFunction): boolean {
  const isOwn = ({ node, paste }: Frame): boolean =>
    !!paste && (value.kind === "closure" ? paste.closure === value : node === value.callee.node);
  if (value.kind === "closure") noteCalled(value);
  for (let frame: Frame | undefined = cx.frame; frame; frame = frame.caller) if (isOwn(frame)) return true;
  return value.kind === "closure" && !!value.isMade;
}

export function expandableValue(cx: Context, node: Call, known: KnownCall, use: Use): Expandable | undefined {
  const { value } = known;
  if (value.kind !== "closure" && value.kind !== "function") return undefined;
  if (value.isOptional && staysCalled(cx, value)) return undefined;
  const callee = value.kind === "closure" ? calleeOfClosure(value) : value.callee;
  const reason = cx.run.bailouts.reasonFor(node) ?? bailoutFor(cx, callee, node, use);
  if (!reason) return { callee, invocation: invocationOf(cx, node, known) };
  if (value.isOptional && reason === reasons.tooDeep) stopFollowing(value);
  const cause = cx.run.bailouts.trueCause(cx.inlinedAt, node, reason);
  if (value.kind === "closure") materialise(value, cause);
  // A reified function stays as one that is specialised to its types.
  else if (!value.isOptional && value.node.type !== "TSInstantiationExpression" && callee.fn!.reified.length === 0)
    keepCall(value.cx, callee.fn!, value.node, cause);
  return undefined;
}

/** The member through which a function is called, which gives it its receiver. */
function memberOf(node: Call, found: InlineCall): Member | undefined {
  return found.callee === node.callee && isMember(node.callee) ? node.callee : undefined;
}

function beginOf(node: Call, found: InlineCall, chain?: Chain, dispatch?: Dispatch): NonNullable<Invocation["begin"]> {
  const member = memberOf(node, found);
  return (caller, out) => {
    checkInitialised(caller, found.callee, found, out);
    if (dispatch?.onMiss === "throw") {
      const { isRequired } = dispatch;
      const lookup = lookUp(caller, node, chain, out);
      out.push(
        ifElse(not(methodGuard(caller, found.fn, lookup, isRequired)), throwForeignReceiver([found.fn], isRequired)),
      );
      return reference(lookup.self);
    }
    if (member && found.fn.holder) return presentReceiver(caller, member, chain, out);
    if (member && factsOf(found.fn.node).usesThis) return copyReceiver(caller, member, chain);
    return found.receiver && copy(caller, found.receiver);
  };
}

/** A call of a named function or of one candidate, at the place where it is to be expanded. */
export interface Attempt {
  node: Call;
  found: InlineCall;
  chain: Chain | undefined;
  use: Use;
  dispatch: Dispatch | undefined;
}

function receiverOf({ node, found, dispatch }: Attempt): Receiver | undefined {
  const member = memberOf(node, found);
  return member && { node: member.object, isRequired: !!dispatch?.isRequired };
}

export function bailoutForCall(cx: Context, attempt: Attempt): Reason | undefined {
  const { node, found, chain, use, dispatch } = attempt;
  const { fn, route, member } = found;
  if (member && isChainLink(node) && (!chain || chain.isReference)) return reasons.usedAsReference;
  return (
    (isTentative(found)
      ? (bailoutForTypes(cx, calleeOf(cx, fn, route), node) ??
        bailoutForTentative(cx, fn, node, dispatch?.isRequired ?? isRequiredCall(cx, found)))
      : undefined) ??
    knownBailoutOf(cx, fn, node) ??
    (member && bailoutForGuard(fn, member, dispatch!.onMiss)) ??
    bailoutFor(cx, calleeOf(cx, fn, route), node, use, receiverOf(attempt))
  );
}

/**
 * Whether a callee is pasted, or specialised to its types and called, as a reified function is whose promise or iterator
 * is kept. Reports why, if it is not pasted.
 */
export function treatmentOf(cx: Context, attempt: Attempt): "paste" | "specialise" | undefined {
  const { node, found } = attempt;
  const { fn, route } = found;
  const reason = cx.run.unfusable.get(node) ?? bailoutForCall(cx, attempt);
  if (!reason) return "paste";
  const canSpecialise = fn.reified.length > 0 && KEEP_THEIR_RESULT.includes(reason);
  const bailout = canSpecialise ? bailoutForFunction(cx, calleeOf(cx, fn, route), node, receiverOf(attempt)) : reason;
  keepCall(cx, bailout ? fn : { ...fn, reified: [] }, node, bailout ?? reason, isTentative(found));
  return bailout ? undefined : "specialise";
}

export function callSpecialised(cx: Context, callee: Callee, { at, begin, operands }: Invocation): t.Expression {
  const out: t.Statement[] = [];
  const receiver = begin!(cx, out);
  const copied = specialise(cx, callee, at);
  const args = operands.map((operand) => copyOperand(cx, operand));
  return valueAfter(cx, callee.fn!.name, out, receiver ? apply(copied, receiver, args) : call(copied, args));
}

/** Gives `undefined` for a call that is not of an inline function, or that is left alone with no word. */
export function attemptAt(cx: Context, node: Call, chain: Chain | undefined, use: Use): Attempt | undefined {
  const found = inlineCallOf(cx.run.compilation, node, cx.frame.module);
  if (!found || candidatesOf(found).every((fn) => isOptedOut(cx, fn, node))) return undefined;
  if (isKeptByTag(cx, node, () => isRequiredCall(cx, found))) return undefined;
  const dispatch = found.member && dispatchOf(cx, node, found);
  const isOptional = dispatch?.onMiss === "fall back" && !candidatesOf(found).some(takesTypes);
  return isOptional && keepsOptionalMembers(cx) ? undefined : { node, found, chain, use, dispatch };
}

/** Whether a call takes more than one path, or may yet have to. */
export function branches({ found, dispatch }: Attempt): boolean {
  return dispatch?.onMiss === "fall back" || (dispatch?.onMiss === "throw" && isTentative(found));
}

function invocationFor({ node, found, chain, dispatch }: Attempt): Invocation {
  const operands = found.member ? operandsFor(found.fn, found.args) : found.args;
  return { at: node, operands, begin: beginOf(node, found, chain, dispatch) };
}

function callFunction(cx: Context, node: Call, chain: Chain | undefined, use: Use): t.Expression | undefined {
  const attempt = attemptAt(cx, node, chain, use);
  if (!attempt) return undefined;
  if (branches(attempt)) return callCandidates(cx, attempt);
  const treatment = treatmentOf(cx, attempt);
  const plain = calleeOf(cx, attempt.found.fn, attempt.found.route);
  if (treatment === "specialise") return callSpecialised(cx, plain, invocationFor(attempt));
  const callee = treatment && withTypes(cx, plain, node);
  return callee && paste(cx, callee, invocationFor(attempt), use);
}

export function givesGenerator(cx: Context, { node, module }: Pick<Callee, "node" | "module">): boolean {
  return !!node.generator || !!generatorCallOf(cx.run.compilation, node, module);
}

function expandableGeneratorValue(cx: Context, node: Call, known: KnownCall): Expandable | undefined {
  const { value } = known;
  if (value.kind !== "closure" && value.kind !== "function") return undefined;
  if (value.isOptional && staysCalled(cx, value)) return undefined;
  const callee = value.kind === "closure" ? calleeOfClosure(value) : value.callee;
  const { bailouts } = cx.run;
  if (!givesGenerator(cx, callee) || bailouts.reasonFor(node) || bailoutFor(cx, callee, node, "iterated"))
    return undefined;
  return bailouts.mayFuse(cx.inlinedAt, node) ? { callee, invocation: invocationOf(cx, node, known) } : undefined;
}

/** The generator that a call runs, or the function that returns one, if it may be pasted here. */
export function expandableGenerator(cx: Context, node: t.Node): Expandable | undefined {
  if (node.type !== "CallExpression") return undefined;
  const known = knownCallAt(cx, node);
  if (known) return expandableGeneratorValue(cx, node, known);
  const attempt = attemptAt(cx, node, undefined, "iterated");
  if (!attempt || branches(attempt) || !givesGenerator(cx, attempt.found.fn)) return undefined;
  const { fn, route } = attempt.found;
  if (!fn.node.generator && !cx.run.bailouts.mayFuse(cx.inlinedAt, node)) return undefined;
  const reason = bailoutForCall(cx, attempt);
  // The call is copied next as an ordinary one, which must give this reason and not its own.
  if (reason && fn.node.generator && !knownBailoutOf(cx, fn, node)) cx.run.unfusable.set(node, reason);
  const callee = reason ? undefined : withTypes(cx, calleeOf(cx, fn, route), node);
  return callee && { callee, invocation: invocationFor(attempt) };
}

function callValue(cx: Context, node: Call, known: KnownCall, use: Use): t.Expression | undefined {
  const { value, receiver } = known;
  const { args } = partsOf(node);
  if (value.kind === "exit") return expandExit(cx, node, value, args);
  if (value.kind === "marker") return receiver ? undefined : expandMarker(cx, value.marker, value, args);
  if (value.kind !== "either") {
    const found = expandableValue(cx, node, known, use);
    return found && paste(cx, found.callee, found.invocation, use);
  }
  const pasted = callValue(cx, node, { ...known, value: value.fallback }, inBranch(use));
  if (!pasted) return undefined;
  const given = reference(value.variable);
  const callee = isMember(node.callee) ? copyWith(cx, node.callee, { object: given }) : given;
  const called = copyWith(cx, node, { callee, hasNoReceiver: callee === given });
  return conditional(isMissing(value.variable), pasted, called);
}

/** Gives `undefined` for a call that stays. */
export function expandCall(cx: Context, node: Call, chain: Chain | undefined, use: Use): t.Expression | undefined {
  const marker = markerOf(cx.run.compilation, node.callee, cx.frame.module);
  if (marker === "boundary") return expandBoundary(cx, node);
  if (marker && JUMPS.has(marker)) return expandJump(cx, node, marker);
  if (isTypeMarker(marker)) return expandMarker(cx, marker as TypeMarker, { node, cx }, node.arguments);
  const known = knownCallAt(cx, node);
  // What follows an optional call of a run-time value must be skipped with it.
  if (known) return known.value.kind === "either" && chain ? undefined : callValue(cx, node, known, use);
  return callTable(cx, node, use) ?? callFunction(cx, node, chain, use);
}
