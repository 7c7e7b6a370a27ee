// What each parameter is for: pasted where it is called, looped over once, or an ordinary value.
import type * as t from "@babel/types";
import { needsCrossinline, parameterEscapes } from "../diagnostics/texts/functions";
import { parentOf } from "../syntax/annotations";
import { isUndefined } from "../syntax/constant";
import { isCall, isClass, isFunction, isLambda, isLoop, memberName, parametersOf, runsLater } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { Reference, Variable } from "../syntax/variable";
import { accessOn, isCallee, someAround } from "../syntax/uses";
import { callOfCallee, candidatesOf, inlineCallOf, isIndirectReceiver, positionOfArgument } from "./calls";
import { factsOf, isDeleted, isWriteTarget } from "./facts";
import { inlineFunctionsOf, variableOfParameter, type InlineFunction } from "./inline-functions";
import { markerOf } from "./meaning";
import { MOST_CANDIDATES } from "./members";
import { perCompilation, type Fault, type Compilation } from "./compilation";
import { isUntagged } from "./untagged";

export type Role = "inline" | "crossinline" | "noinline" | "iterated" | "value";

export interface Verdict {
  /** What the author asked for. */
  declared: Role;
  /** What it acts as, once its faults are allowed for. */
  role: Role;
  faults: Fault[];
}

const verdict = (role: Role): Verdict => ({ declared: role, role, faults: [] });

export function isPasted(role: Role): boolean {
  return role === "inline" || role === "crossinline";
}

function isFunctionType(type: t.Node | null | undefined): boolean {
  if (type?.type === "TSTypeAnnotation" || type?.type === "TSParenthesizedType")
    return isFunctionType(type.typeAnnotation);
  if (type?.type !== "TSUnionType") return type?.type === "TSFunctionType";
  const present = type.types.filter((part) => part.type !== "TSUndefinedKeyword" && part.type !== "TSNullKeyword");
  return present.length > 0 && present.every(isFunctionType);
}

/** Whether only the presence of a function counts here, so that `true` can stand for it. */
export function isTestedOnly(node: t.Node): boolean {
  const parent = parentOf(node)!;
  switch (parent.type) {
    case "UnaryExpression":
      return (
        parent.operator === "!" ||
        parent.operator === "void" ||
        (parent.operator === "typeof" && node.type === "Identifier")
      );
    case "LogicalExpression":
      return (parent.operator === "&&" && parent.left === node) || isTestedOnly(parent);
    case "BinaryExpression": {
      const other = parent.left === node ? parent.right : parent.left;
      return /^[!=]==?$/.test(parent.operator) && (other.type === "NullLiteral" || isUndefined(other));
    }
    case "SwitchCase":
      return false;
    default:
      return parent.type === "ExpressionStatement" || ("test" in parent && parent.test === node);
  }
}

/** The verdict on the parameter that an argument is given to. */
export function verdictOfArgument(compilation: Compilation, argument: t.Node, module: Module): Verdict | undefined {
  const call = parentOf(argument);
  if (!isCall(call) || call.callee === argument) return undefined;
  if (markerOf(compilation, call.callee, module) === "boundary") return verdict("inline");
  const inline = inlineCallOf(compilation, call, module);
  if (!inline) return undefined;
  const position = positionOfArgument(inline.args, argument);
  const verdictIn = ({ node, module }: InlineFunction): Verdict | undefined => {
    const variable = variableOfParameter(parametersOf(node)[position]);
    return variable && verdictOf(compilation, variable, module);
  };
  if (!inline.member || !isIndirectReceiver(inline)) return verdictIn(inline.fn);
  const candidates = candidatesOf(inline);
  if (!inline.member.isComplete || candidates.length > MOST_CANDIDATES) return undefined;
  const verdicts = candidates.filter((fn) => !ignoresArgument(fn, position)).map(verdictIn);
  if (!verdicts.every((it) => it && isPasted(it.role))) return undefined;
  return verdicts.find((it) => it!.role === "crossinline") ?? verdicts[0] ?? verdictIn(inline.fn);
}

/** Whether nothing in a function can see the argument at a position, as the lambda of `None.map` goes unseen. */
export function ignoresArgument({ node }: InlineFunction, position: number): boolean {
  const parameters = parametersOf(node);
  const parameter = parameters[position];
  if (position < 0 || factsOf(node).argumentsUse !== "none" || factsOf(node).hasEval) return false;
  if (parameters.slice(0, position).some(({ type }) => type === "RestElement")) return false;
  return !parameter || (parameter.type === "Identifier" && parameter.variable!.references.length === 0);
}

/** Whether an argument goes to a method of a union, or of a type that is only guessed. */
export function isGivenIndirectly(compilation: Compilation, argument: t.Node, module: Module): boolean {
  const call = parentOf(argument);
  const inline = isCall(call) && call.callee !== argument && inlineCallOf(compilation, call, module);
  return !!inline && isIndirectReceiver(inline);
}

/** Whether a function is written where it will be pasted with no closure around it. */
function isPastedInPlace(compilation: Compilation, fn: t.Node, module: Module): boolean {
  if (!isLambda(fn)) return false;
  const parent = parentOf(fn)!;
  const defaulted = isFunction(parentOf(parent)) && parent.type === "AssignmentPattern" && variableOfParameter(parent);
  return (
    (defaulted ? verdictOf(compilation, defaulted, module) : verdictOfArgument(compilation, fn, module))?.declared ===
    "inline"
  );
}

function isInClosure(compilation: Compilation, reference: Reference, module: Module): boolean {
  const isClosure = (parent: t.Node, child: t.Node): boolean =>
    runsLater(parent, child) && !isPastedInPlace(compilation, parent, module);
  return someAround(reference, isClosure, reference.variable!.scope);
}

export function isIteratedHere(node: t.Node): boolean {
  const parent = parentOf(node)!;
  if (parent.type === "ForOfStatement") return parent.right === node && !parent.await;
  return parent.type === "YieldExpression" && !!parent.delegate;
}

function isIteratedOnce(compilation: Compilation, variable: Variable, module: Module): boolean {
  const [only, another] = variable.references;
  if (!only || another || variable.isWritten || only.mayBeInTdz) return false;
  if (!isIteratedHere(only) && verdictOfArgument(compilation, only, module)?.role !== "iterated") return false;
  const mayRepeat = (parent: t.Node, child: t.Node): boolean =>
    runsLater(parent, child) || isClass(parent) || (isLoop(parent) && (parent as t.ForOfStatement).right !== child);
  return !someAround(only, mayRepeat, variable.scope);
}

type Use = "called" | "called-later" | "tested" | "value";

/** The `name` of `node.name`, if that is only read or called. */
function propertyReadOf(node: t.Node): string | undefined {
  const access = accessOn(node);
  return access && !isWriteTarget(access) && !isDeleted(access) ? memberName(access) : undefined;
}

/** Whether a name stands in `name.apply(…)`. */
export function isApplied(node: t.Node): boolean {
  return propertyReadOf(node) === "apply" && isCallee(accessOn(node)!);
}

function useOf(compilation: Compilation, reference: Reference, module: Module): Use {
  const isCalled = callOfCallee(reference) || isApplied(reference);
  const handedTo = isCalled ? "inline" : verdictOfArgument(compilation, reference, module)?.declared;
  if (handedTo === "inline") return isInClosure(compilation, reference, module) ? "called-later" : "called";
  if (handedTo === "crossinline") return "called-later";
  return isTestedOnly(reference) || propertyReadOf(reference) === "length" ? "tested" : "value";
}

/** The verdict on a parameter of an inline function or of a lambda. */
export const verdictOf = perCompilation(
  (compilation, variable: Variable, module: Module): Verdict => {
    const fn = inlineFunctionsOf(module).byNode.get(variable.scope!);
    const tag = fn?.tagged.get(variable);
    if (tag === "noinline") return verdict(tag);
    const uses = variable.references.map((reference) => useOf(compilation, reference, module));
    const isInferred = fn ? fn.isInferred : module.source.package || isUntagged(variable.scope!, module);
    const isCalled = variable.references.some(
      (reference, i) =>
        uses[i].startsWith("called") &&
        !isApplied(reference) &&
        (isInferred || !isGivenIndirectly(compilation, reference, module)),
    );
    if (!tag && !isCalled && !isFunctionType(variable.declarations[0].typeAnnotation)) {
      return verdict(isIteratedOnce(compilation, variable, module) ? "iterated" : "value");
    }

    const result = verdict(tag ?? "inline");
    const functionName = fn?.name ?? "the lambda";
    const escapes = [...variable.references.filter((_, i) => uses[i] === "value"), ...variable.declarations.slice(1)];
    for (const at of escapes) result.faults.push({ text: parameterEscapes(variable.name, functionName), at });
    const calledLater = variable.references.filter((_, i) => uses[i] === "called-later");
    for (const at of tag || escapes.length > 0 ? [] : calledLater) {
      result.faults.push({ text: needsCrossinline(variable.name, functionName), at });
      result.role = "crossinline";
    }
    if (escapes.length > 0 || variable.isVolatile) result.role = "noinline";
    return isInferred ? verdict(result.role) : result;
  },
  // Functions that hand a parameter round in a cycle get `inline-cycle`, and need no second error.
  (variable) =>
    verdict(
      variable.references.some(callOfCallee) || isFunctionType(variable.declarations[0].typeAnnotation)
        ? "inline"
        : "value",
    ),
);

export function roleOf(compilation: Compilation, parameter: t.Node | undefined, module: Module): Role {
  const variable = variableOfParameter(parameter);
  return variable ? verdictOf(compilation, variable, module).role : "value";
}
