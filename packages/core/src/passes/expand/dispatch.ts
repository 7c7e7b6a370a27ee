// `bag.each(x, f)`  →  `const self = bag, method = self.each;`
//                      `if (‹guard›) ‹the body of Bag.each›; else Reflect.apply(method, self, [x, f]);`
import type * as t from "@babel/types";
import { candidatesOf, isTentative, type InlineCall } from "../../analyze/calls";
import type { InlineFunction } from "../../analyze/inline-functions";
import { jumpOf, JUMPS } from "../../analyze/jumps";
import { lambdasIn, literalAround } from "../../analyze/lambda-places";
import { hasMarks, isSealed, qualifiedNameOf } from "../../analyze/marks";
import { markerOf, meaningOf } from "../../analyze/meaning";
import { holderNamedBy, MOST_CANDIDATES, variableHolding, type MemberUse } from "../../analyze/members";
import { ignoresArgument, isPasted, roleOf } from "../../analyze/roles";
import { memoized } from "../../base/memo";
import { receiverIsForeign } from "../../diagnostics/texts/functions";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import { parentOf, type Call, type Member } from "../../syntax/annotations";
import * as b from "../../ir/build";
import { guard, nameFor } from "../../ir/chain";
import { contains, isCall, isLambda, parametersOf } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { identifiersOf, someNode, variableAt } from "../../syntax/walk";
import { constValueOf } from "../../syntax/uses";
import { copyReceiver, plainAccess, type Chain } from "./access";
import type { Context, Value } from "./context";
import { copy } from "./copy";
import { evaluate } from "./follow";
import { isWorthFollowing, knownAt } from "./known";
import { copyOperand, hold, type Operand } from "./parameters";
import { valueOf } from "./values";

/** What a use does when no guard passes. `unguarded` is for a member that is certain, or that has no mark to test. */
export type OnMiss = "unguarded" | "throw" | "fall back";

export interface Dispatch {
  onMiss: OnMiss;
  /** Whether the call cannot work as a call. */
  isRequired: boolean;
}

/** The receiver and its method, each read once. */
export interface Lookup {
  self: Variable;
  method: Variable;
}

const worksOnlyPasted = memoized((value: Value): boolean => {
  if (value.kind === "closure") return jumpsOutOf(value.cx, value.node);
  if (value.kind === "aggregate") return [...value.items.values()].some(worksOnlyPasted);
  if (value.kind === "either") return worksOnlyPasted(value.fallback);
  if (value.kind === "function")
    return !!value.callee.fn?.reified.length && value.node.type !== "TSInstantiationExpression";
  return value.kind === "exit";
});

/** Whether a jump leaves a lambda, be it its own or one of a lambda that it calls. */
function jumpsOutOf(cx: Context, lambda: t.Node): boolean {
  const { compilation } = cx.run;
  const { module } = cx.frame;
  return someNode(lambda, (node) => {
    const marker = isCall(node) && markerOf(compilation, node.callee, module);
    const jump = marker && JUMPS.has(marker) && jumpOf(compilation, node, marker, module);
    if (jump) return jump.ok && !contains(lambda, jump.target);
    const scope = variableAt(node)?.scope;
    const value = scope && !contains(lambda, scope) && knownAt(cx, node);
    return !!value && worksOnlyPasted(value);
  });
}

function mustBePasted(cx: Context, argument: t.Node): boolean {
  const named = meaningOf(cx.run.compilation, argument, cx.frame.module);
  if (named?.kind === "function") return named.fn.reified.length > 0;
  const known = knownAt(cx, argument.type === "SpreadElement" ? argument.argument : argument);
  return known ? worksOnlyPasted(known) : lambdasIn(argument).some((lambda) => jumpsOutOf(cx, lambda));
}

/** Whether a receiver is `new Class(…)` of the member's own class, or a `const` that is set to one. */
function isJustMade(cx: Context, receiver: t.Node, fn: InlineFunction): boolean {
  const made = constValueOf(variableAt(receiver)) ?? receiver;
  const [named] =
    (made.type === "NewExpression" && holderNamedBy(cx.run.compilation, made.callee, cx.frame.module)) || [];
  return (
    !!named && !named.isWritten && (named === variableHolding(fn.holder!) || named === (fn.holder as t.Class).self)
  );
}

/** What an optional use does, which is the same for methods and accessors. */
export function onMissOf(cx: Context, node: Member, use: MemberUse, candidates: InlineFunction[]): OnMiss {
  if (node.property.type === "PrivateName") return "unguarded";
  // A sealed class promises nothing about a value that merely seems to be of it.
  const isPromised = use.evidence === "declared" || use.evidence === "union";
  if (!isPromised || !use.isComplete || candidates.length < use.candidates.length || !candidates.every(isSealed))
    return "fall back";
  return candidates.length === 1 && isJustMade(cx, node.object, candidates[0]) ? "unguarded" : "throw";
}

/** Whether a call cannot work as a call. */
export function isRequiredCall(cx: Context, found: InlineCall): boolean {
  const isReified = candidatesOf(found).some(({ reified }) => reified.length > 0);
  return (isReified && !isTentative(found)) || found.args.some((argument) => mustBePasted(cx, argument));
}

export function dispatchOf(cx: Context, node: Call, found: InlineCall): Dispatch {
  const { fn, member } = found;
  const candidates = candidatesOf(found);
  const isRequired = isRequiredCall(cx, found);
  const onMiss = onMissOf(cx, node.callee as Member, member!, candidates);
  if (!isRequired || onMiss === "unguarded") return { onMiss, isRequired };
  // A library of format 1 has no marks, and its required calls have no guard.
  const isNamedByType = member!.evidence === "declared" || member!.evidence === "narrowed";
  return { onMiss: isNamedByType && !hasMarks(fn) ? "unguarded" : "throw", isRequired };
}

/** Why no guard can be made for a candidate. */
export function bailoutForGuard(fn: InlineFunction, use: MemberUse, onMiss: OnMiss): Reason | undefined {
  if (use.candidates.length > MOST_CANDIDATES) return reasons.manyCandidates;
  // Whether a package has its marks depends on the host: see `bailoutOfToolchain`.
  return onMiss === "unguarded" || hasMarks(fn) || fn.module.source.package ? undefined : reasons.unmarkedLibrary;
}

export function throwForeignReceiver(candidates: InlineFunction[], isRequired: boolean): t.Statement {
  return b.throwError("TypeError", receiverIsForeign(candidates.map(qualifiedNameOf), isRequired));
}

const methodsRead = new WeakMap<Variable, Variable>();

/** The method that `lookUp` read from a receiver. */
export const methodReadFrom = (self: Variable): Variable | undefined => methodsRead.get(self);

/** Reads the receiver and its method, which a call does before it runs its arguments. */
export function lookUp(cx: Context, node: Call, chain: Chain | undefined, out: t.Statement[]): Lookup {
  const member = node.callee as Member;
  const receiver = copyReceiver(cx, member, chain);
  const self = temporary(nameFor(receiver));
  const read = Object.assign(plainAccess(cx, member, self), { isLookup: true });
  const mayBeAbsent = !!node.optional && !!chain;
  (mayBeAbsent ? chain.guards : out).push(b.declare(self, receiver));
  const method = temporary("method");
  out.push(b.declare(method, mayBeAbsent ? guard(chain, read) : read));
  methodsRead.set(self, method);
  return { self, method };
}

/** Runs the arguments that all branches need as values, as far as their order allows, so that they are written once. */
export function shareArguments(
  cx: Context,
  args: t.Node[],
  candidates: InlineFunction[],
  out: t.Statement[],
): Operand[] {
  const { compilation } = cx.run;
  const operands: Operand[] = [...args];
  for (const [position, argument] of args.entries()) {
    const roles = candidates.map(({ node, module }) => roleOf(compilation, parametersOf(node)[position], module));
    const variable = variableAt(argument);
    const isFunction =
      isLambda(argument) ||
      argument.type === "TSInstantiationExpression" ||
      !!meaningOf(compilation, argument, cx.frame.module) ||
      (variable?.kind === "param" && !/^(?:variable|constant)$/.test(valueOf(cx, variable).kind));
    const isIgnored = candidates.every((fn) => ignoresArgument(fn, position));
    if (isFunction && (roles.some(isPasted) || isIgnored)) continue;
    if (argument.type === "SpreadElement" || roles.includes("iterated")) break;
    const isFollowed = !roles.includes("noinline") && isWorthFollowing(cx, argument);
    const parameter = parametersOf(candidates[0].node)
      .slice(0, position + 1)
      .flatMap(identifiersOf)
      .at(-1);
    operands[position] = isFollowed
      ? evaluate(cx, argument, out, parameter?.name ?? "argument")
      : hold(copy(cx, argument), nameFor(argument), out);
  }
  return operands;
}

/** The operands for one candidate, without the lambdas that it never looks at. */
export function operandsFor(fn: InlineFunction, operands: Operand[]): Operand[] {
  const end = operands.findIndex((operand) => "type" in operand && operand.type === "SpreadElement");
  return operands.map((operand, position) => {
    const isIdle = "type" in operand && (isLambda(operand) || variableAt(operand)?.kind === "param");
    const isIgnored = isIdle && (end < 0 || position < end) && ignoresArgument(fn, position);
    return isIgnored ? { kind: "constant", node: b.undefinedValue() } : operand;
  });
}

/** A literal that is written in `call` is seen by one of its paths only, so the fallback can make it for itself. */
function fallbackOperand(cx: Context, call: t.Node, operand: Operand): t.Expression {
  const isAggregate = !("type" in operand) && operand.kind === "aggregate";
  const isOwn =
    isAggregate &&
    operand.cx.frame === cx.frame &&
    parentOf(literalAround(operand.node)) === call &&
    operand.node.type !== "CallExpression";
  if (!isOwn) return copyOperand(cx, operand);
  const entries = [...operand.items].map(([key, item]) => [key, fallbackOperand(cx, call, item)] as const);
  if (operand.isList) return b.array(entries.map(([, value]) => value));
  return b.object(entries.map(([key, value]) => b.property(b.literal(key), value, false)));
}

/** The ordinary call. `cx` must be that of a fallback. */
export function fallbackCall(cx: Context, call: t.Node, { self, method }: Lookup, operands: Operand[]): t.Expression {
  const args = operands.map((operand) => fallbackOperand(cx, call, operand));
  for (const argument of args) if (isLambda(argument)) argument.madeOutside = true;
  return b.apply(b.reference(method), b.reference(self), args);
}
