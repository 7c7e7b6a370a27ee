// Copies an expression for a consumer that can use a known value in place of syntax. What must run goes into a list of
// statements, and the lambdas and literals are not made:
//
//   twice(add(a()))  →  const n = a();  and the lambda that `twice` returns, in the frame of that call
//
// All of this is optional. If a literal turns out to be needed, the next attempt does not follow it.
import type * as t from "@babel/types";
import { factsOf } from "../../analyze/facts";
import { inlineFunctionsOf } from "../../analyze/inline-functions";
import { meaningOf } from "../../analyze/meaning";
import { nameFor } from "../../ir/chain";
import { parentOf } from "../../syntax/annotations";
import { shortCircuits } from "../../syntax/constant";
import { isFunction, isLambda, keyName } from "../../syntax/kinds";
import { constValueOf } from "../../syntax/uses";
import { variableAt } from "../../syntax/walk";
import { copyAccess } from "./access";
import { decided } from "./branches";
import { knownBailoutOf } from "./callee";
import { closureOf } from "./closures";
import type { Aggregate, Closure, Context, Known, Value } from "./context";
import { operandsCopiedBy } from "./copied-lists";
import { copy, copyWith } from "./copy";
import { functionValueOf } from "./function-values";
import { constantAt, isKnown, isWorthFollowing, knownAt, seesReceiver, withSpreadItems } from "./known";
import { hold, type Operand } from "./parameters";
import { stopFollowing } from "./values";

export function mayFollow(cx: Context, node: t.Node): boolean {
  return !!cx.inlinedAt && cx.run.bailouts.mayFollow(cx.inlinedAt, node);
}

function mayFollowFunction(cx: Context, node: Closure["node"]): boolean {
  const hasHomeObject = node.type === "ObjectMethod" && (node.kind !== "method" || factsOf(node).usesSuper);
  return !hasHomeObject && !inlineFunctionsOf(cx.frame.module).byNode.has(node) && mayFollow(cx, node);
}

function followedClosure(cx: Context, node: Closure["node"], out: t.Statement[], parameter?: string): Closure {
  return Object.assign(closureOf(cx, node, out, parameter), { isOptional: true });
}

function followName(cx: Context, node: t.Node, out: t.Statement[]): Known | undefined {
  const meaning = meaningOf(cx.run.compilation, node, cx.frame.module);
  if (meaning?.kind !== "function" || meaning.fn.reified.length > 0) return undefined;
  if (knownBailoutOf(cx, meaning.fn, node) || !mayFollow(cx, node)) return undefined;
  const value = functionValueOf(cx, node, out);
  return value?.kind === "function" ? { ...value, isOptional: true } : undefined;
}

/** Spreads can double a list at each call, with nothing pasted. */
const MOST_ITEMS = 128;

/** `node` names the list if it has to be made after all. */
export function listOf(cx: Context, node: t.Node, values: Value[]): Aggregate {
  const items = new Map(values.slice(0, MOST_ITEMS).map((item, i) => [String(i), item]));
  const list: Aggregate = { kind: "aggregate", isList: true, items, node, cx };
  if (values.length > MOST_ITEMS) stopFollowing(list);
  return list;
}

/** The operands that have a place of their own in a list. */
export const isItem = (operand: Operand | null): operand is Operand =>
  !!operand && !("type" in operand && operand.type === "SpreadElement");

// A literal with a spread, a hole, an accessor or a computed key has to be made. If it is written at a call, its other
// entries are followed for one attempt all the same, which shows whether the body calls the lambdas among them.

function followArray(cx: Context, node: t.ArrayExpression, out: t.Statement[], parameter?: string): Known | undefined {
  const operands = withSpreadItems(
    cx,
    node.elements.filter((element) => element !== null),
  );
  const isPlain = !node.elements.includes(null) && operands.every(isItem);
  if (!isPlain && parameter === undefined) return undefined;
  const list = listOf(
    cx,
    node,
    operands.filter(isItem).map((operand) => evaluate(cx, operand, out, parameter)),
  );
  if (!isPlain) stopFollowing(list);
  return list;
}

function followObject(
  cx: Context,
  node: t.ObjectExpression,
  out: t.Statement[],
  parameter?: string,
): Known | undefined {
  const entries = node.properties
    .filter((entry) => entry.type !== "SpreadElement")
    .filter((entry) => entry.type === "ObjectProperty" || mayFollowFunction(cx, entry));
  const keys = entries.map((entry) => keyName(entry.key, entry.computed));
  const isPlain = entries.length === node.properties.length && !keys.includes(undefined) && !keys.includes("__proto__");
  const hasInlineMembers = inlineFunctionsOf(cx.frame.module).members.some(({ holder }) => holder === node);
  if (hasInlineMembers || (!isPlain && parameter === undefined)) return undefined;
  const items = new Map<string, Value>();
  for (const [i, entry] of entries.entries()) {
    const key = keys[i] ?? cx.frame.module.source.text.slice(entry.key.start!, entry.key.end!);
    const label = parameter && key;
    const isMethod = entry.type === "ObjectMethod";
    items.set(key, isMethod ? followedClosure(cx, entry, out, label) : evaluate(cx, entry.value, out, label));
  }
  const object: Aggregate = { kind: "aggregate", isList: false, items, node, cx };
  if (!isPlain) stopFollowing(object);
  return object;
}

function followCall(cx: Context, node: t.CallExpression, out: t.Statement[]): Known | t.Expression {
  const operands = operandsCopiedBy(cx, node);
  if (operands && mayFollow(cx, node))
    return listOf(
      cx,
      node,
      operands.map((operand) => evaluate(cx, operand, out)),
    );
  const block = copyAccess(cx, node, "followed");
  const result = cx.run.results.get(block);
  for (const step of result?.steps ?? []) out.push(step);
  return result?.value ?? block;
}

/**
 * Gives a known value, or else the plain copy, and then it has added nothing to `out`. `parameter` is given if `node`
 * is written in the call of an inline function, which is then `cx.inlinedAt`.
 */
export function follow(cx: Context, node: t.Node, out: t.Statement[], parameter?: string): Known | t.Expression {
  const named = knownAt(cx, node);
  if (isKnown(named)) return named;
  switch (node.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return mayFollowFunction(cx, node) ? followedClosure(cx, node, out, parameter) : copy(cx, node);
    case "ArrayExpression":
    case "ObjectExpression": {
      if (!isWorthFollowing(cx, node) || !mayFollow(cx, node)) return copy(cx, node);
      const isArray = node.type === "ArrayExpression";
      return (
        (isArray ? followArray(cx, node, out, parameter) : followObject(cx, node, out, parameter)) ?? copy(cx, node)
      );
    }
    case "CallExpression":
      return followCall(cx, node, out);
    case "ConditionalExpression": {
      const test = copy(cx, node.test);
      const known = decided(cx, test);
      return known ? follow(cx, known.value ? node.consequent : node.alternate, out) : copyWith(cx, node, { test });
    }
    case "LogicalExpression": {
      const left = isKnown(knownAt(cx, node.left)) ? { value: true } : cx.inBodyOf && constantAt(cx, node.left);
      if (!left) return copy(cx, node);
      return follow(cx, shortCircuits(node.operator, left.value) ? node.left : node.right, out);
    }
    default:
      return followName(cx, node, out) ?? copy(cx, node);
  }
}

/** The function that an expression surely gives, though it is not pasted. */
function functionGivenBy(node: t.Node): t.Function | undefined {
  const variable = variableAt(node);
  if (!variable) return isLambda(node) ? node : undefined;
  if (variable.isWritten || variable.isVolatile || variable.isProperty || variable.declarations.length !== 1)
    return undefined;
  const holder = parentOf(variable.declarations[0]);
  const fn = variable.kind === "function" ? holder : constValueOf(variable);
  return isFunction(fn) ? fn : undefined;
}

/** As `hold`, for the copy of `source`. */
export function holdCopy(source: t.Node, expression: t.Expression, name: string, out: t.Statement[]): Value {
  const value = hold(expression, name, out);
  const fn = functionGivenBy(source);
  return value.kind === "variable" && fn ? { ...value, ignoresReceiver: !seesReceiver(fn) } : value;
}

/** Runs an operand now, and gives what stands for its value later. */
export function evaluate(cx: Context, operand: Operand, out: t.Statement[], parameter?: string): Value {
  if (!("type" in operand)) return operand;
  const result = follow(cx, operand, out, parameter);
  return "type" in result ? holdCopy(operand, result, nameFor(operand), out) : result;
}
