// What is known of an expression of the source, with nothing run and nothing copied.
import type * as t from "@babel/types";
import { partsOf } from "../../analyze/calls";
import { factsOf } from "../../analyze/facts";
import { mayGiveLambda, mayReturnLambda } from "../../analyze/lambda-places";
import * as b from "../../ir/build";
import { parentOf, setParent, type Call, type Member } from "../../syntax/annotations";
import { constantOf, type Constant } from "../../syntax/constant";
import { isFunction, isMember, memberName, parametersOf } from "../../syntax/kinds";
import { variableAt } from "../../syntax/walk";
import { inspect } from "./closures";
import type { Aggregate, Context, Known, Value } from "./context";
import { operandsCopiedBy } from "./copied-lists";
import type { Operand } from "./parameters";
import { thisFrameOf } from "./receiver";
import { isKnownFunction } from "./values";

export const MISSING: Value = { kind: "constant", node: b.undefinedValue() };

export const numberValue = (value: number): Value => ({ kind: "constant", node: b.literal(value) });

export function isKnown(value: Value | undefined): value is Known {
  return value?.kind === "closure" || value?.kind === "function" || value?.kind === "aggregate";
}

function isArguments(node: t.Node): boolean {
  return variableAt(node)?.kind === "global" && variableAt(node)!.name === "arguments";
}

/** The key that a property access reads, if it is a constant. */
export function keyAt(cx: Context, node: Member): string | undefined {
  if (!node.computed) return node.property.type === "Identifier" ? node.property.name : undefined;
  const key = constantAt(cx, node.property);
  return key && String(key.value);
}

export function itemOf({ items, isList }: Aggregate, key: string): Value | undefined {
  if (!isList || items.has(key)) return items.get(key);
  if (key === "length") return numberValue(items.size);
  return /^-?\d+$/.test(key) ? MISSING : undefined;
}

/** The `length` of a function. */
export function arityOf(fn: t.Function): number {
  const parameters = parametersOf(fn);
  const optional = parameters.findIndex(({ type }) => type === "AssignmentPattern" || type === "RestElement");
  return optional < 0 ? parameters.length : optional;
}

function propertyAt(cx: Context, node: Member): Value | undefined {
  const count = isArguments(node.object) && thisFrameOf(cx.frame)?.paste?.arguments;
  if (typeof count === "number") return numberValue(count);
  const holder = knownAt(cx, node.object);
  const key = isKnown(holder) ? keyAt(cx, node) : undefined;
  if (key === undefined) return undefined;
  if (holder!.kind === "aggregate") return itemOf(holder!, key);
  return holder!.kind === "closure" && key === "length" && inspect(holder!)
    ? numberValue(arityOf(holder!.node))
    : undefined;
}

/** What a local name, `arguments`, or a path of constant keys from one of them stands for. */
export function knownAt(cx: Context, node: t.Node): Value | undefined {
  const result = resultAt(cx, node);
  if (result) return "type" in result ? undefined : result;
  if (isMember(node)) return propertyAt(cx, node);
  const variable = node.type === "Identifier" ? node.variable : undefined;
  if (!variable || variable.isTopLevel) return undefined;
  if (variable.kind !== "global") return cx.frame.find(({ values }) => values.has(variable))?.values.get(variable);
  const list = isArguments(node) && thisFrameOf(cx.frame)?.paste?.arguments;
  return typeof list === "object" ? list : undefined;
}

/** The result of a call that has run already, as the start of the expression that is being copied. */
export function resultAt({ base, frame }: Context, node: t.Node): Known | t.Expression | undefined {
  return base?.node === node && base.frame === frame ? base.result : undefined;
}

export function constantAt(cx: Context, node: t.Node): Constant {
  return constantOf(node, (name) => {
    const value = knownAt(cx, name);
    return value?.kind === "constant" ? constantOf(value.node) : undefined;
  });
}

/** The items of a rest parameter, an array literal or `arguments` that is being followed. */
export function itemsAt(cx: Context, node: t.Node): Value[] | undefined {
  const value = knownAt(cx, node);
  return value?.kind === "aggregate" && value.isList ? [...value.items.values()] : undefined;
}

/** Puts the items of a known list in place of its spread. */
export function withSpreadItems(cx: Context, operands: Operand[]): Operand[] {
  return operands.flatMap(
    (operand): Operand | Operand[] =>
      ("type" in operand && operand.type === "SpreadElement" && itemsAt(cx, operand.argument)) || operand,
  );
}

/** Whether following an operand is likely to find a lambda. */
export function isWorthFollowing(cx: Context, operand: Operand): boolean {
  if (!("type" in operand)) return isKnown(operand);
  const { compilation } = cx.run;
  return mayGiveLambda(compilation, operand, cx.frame.module, (node) => {
    if (node.type !== "CallExpression") return isKnown(knownAt(cx, node));
    if (operandsCopiedBy(cx, node)) return true;
    const callee = knownAt(cx, node.callee);
    return callee?.kind === "closure" && mayReturnLambda(compilation, callee.node, callee.cx.frame.module);
  });
}

export function seesReceiver(fn: t.Function): boolean {
  const { usesThis, usesSuper, hasEval } = factsOf(fn);
  return fn.type !== "ArrowFunctionExpression" && (usesThis || usesSuper || hasEval);
}

/** Whether calling a value as a method could show it its object. */
export function mayUseReceiver(value: Value): boolean {
  if (value.kind === "closure") return seesReceiver(value.node);
  if (value.kind === "function") return seesReceiver(value.callee.node);
  return value.kind === "variable" ? !value.ignoresReceiver : value.kind !== "constant";
}

/** A call of a function that is known, however the call is written. */
export interface KnownCall {
  value: Value;
  receiver?: t.Node;
  operands: Operand[];
}

function isCallable(value: Value | undefined): value is Value {
  return !!value && (isKnownFunction(value) || value.kind === "either");
}

/** What `apply` would take from `list`. It takes more than a spread does, so the list must surely be an array. */
function operandsIn(cx: Context, list: t.Node | undefined): Operand[] | undefined {
  if (!list) return [];
  if (list.type === "ArrayExpression") return list.elements.includes(null) ? undefined : (list.elements as t.Node[]);
  const variable = variableAt(list);
  const holder = variable?.kind === "param" && !variable.isWritten ? parentOf(variable.declarations[0]) : undefined;
  const isRest = holder?.type === "RestElement" && isFunction(parentOf(holder));
  if (!isRest && !isArguments(list)) return itemsAt(cx, list) ?? operandsCopiedBy(cx, list);
  const spread = b.spread(list as t.Expression);
  setParent(spread, parentOf(list));
  return [spread];
}

/** For `f(…)`, `on.f(…)`, `f.call(…)` and `f.apply(…)`. */
export function knownCallAt(cx: Context, node: Call): KnownCall | undefined {
  const { callee, arguments: args } = node;
  const direct = knownAt(cx, callee);
  if (isCallable(direct))
    return isMember(callee) && mayUseReceiver(direct) ? undefined : { value: direct, operands: args };
  const value = isMember(callee) ? knownAt(cx, callee.object) : undefined;
  if (!isMember(callee) || !isCallable(value) || (value.kind === "closure" && !inspect(value))) return undefined;
  const parts = partsOf(node);
  if (parts.callee !== callee) return { value, receiver: parts.receiver, operands: parts.args };
  const isApplied =
    memberName(callee) === "apply" && args.length <= 2 && args.every(({ type }) => type !== "SpreadElement");
  const operands = isApplied && value.kind !== "exit" && value.kind !== "marker" && operandsIn(cx, args[1]);
  return operands ? { value, receiver: args[0], operands } : undefined;
}
