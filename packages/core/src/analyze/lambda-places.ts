// Where lambdas stand, other than alone in an argument: in the literals of a call, and in the results of functions.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { declaredBy } from "../syntax/declared";
import { isLambda, keyName, parametersOf } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { accessOn, constValueOf } from "../syntax/uses";
import type { Variable } from "../syntax/variable";
import { identifiersOf, someOwnNode } from "../syntax/walk";
import { callOfCallee, inlineCallOf, positionOfArgument, type InlineCall } from "./calls";
import { perCompilation, type Compilation } from "./compilation";
import { meaningOf } from "./meaning";

/** The outermost object or array literal that holds `node` as a value, or else `node` itself. */
export function literalAround(node: t.Node): t.Node {
  const parent = parentOf(node)!;
  const isHeld =
    parent.type === "ObjectProperty" ? parent.value === node : /^(?:Array|Object)Expression$/.test(parent.type);
  return isHeld ? literalAround(parent) : node;
}

/** The lambdas that are written in an argument, alone or in its literals. */
export function lambdasIn(node: t.Node | null): t.Function[] {
  if (isLambda(node) || node?.type === "ObjectMethod") return [node];
  if (node?.type === "ObjectProperty") return lambdasIn(node.value);
  if (node?.type === "ObjectExpression") return node.properties.flatMap(lambdasIn);
  return node?.type === "ArrayExpression" ? node.elements.flatMap(lambdasIn) : [];
}

/** The variable of an inline function that gets a lambda, and the lambda's key in it if it holds several. */
export interface LambdaBinding {
  variable: Variable;
  key?: string;
}

function keyOf(entry: t.Node): string | undefined {
  return "key" in entry ? keyName(entry.key, !!(entry as t.ObjectMethod).computed) : undefined;
}

/** Where a lambda of a call goes: into a rest parameter, a parameter with its literal, or a name of a pattern. */
export function bindingOf({ fn, args }: InlineCall, lambda: t.Node): LambdaBinding | undefined {
  const parameters: t.Node[] = parametersOf(fn.node);
  const position = positionOfArgument(args, literalAround(lambda));
  const last = parameters.at(-1);
  const given = parameters[position] ?? (last?.type === "RestElement" ? last : undefined);
  let part: t.Node | undefined = given?.type === "AssignmentPattern" ? given.left : given;
  const holder = lambda.type === "ObjectMethod" ? lambda : parentOf(lambda)!;
  let key = holder.type === "ArrayExpression" ? String(holder.elements.indexOf(lambda as t.Expression)) : keyOf(holder);
  if (part?.type === "RestElement") key = String(position - parameters.length + 1);
  else if (part?.type === "ArrayPattern") [part, key] = [part.elements[Number(key)] ?? undefined, undefined];
  else if (part?.type === "ObjectPattern") {
    const entry = part.properties.find((property) => keyOf(property) === key);
    [part, key] = [entry?.type === "ObjectProperty" ? entry.value : entry, undefined];
  }
  const [name] = part ? identifiersOf(part) : [];
  return name && { variable: name.variable!, key };
}

/** The places in the body that call such a lambda themselves. */
export function countCalls({ variable, key }: LambdaBinding): number {
  const callsOf = (names: t.Identifier[]): number =>
    names.flatMap((name) => name.variable!.references.filter(callOfCallee)).length;
  const callsAt = (use: t.Node): number => {
    if (key === undefined) return callOfCallee(use) ? 1 : 0;
    const item = accessOn(use);
    if (!item) return parentOf(use)!.type === "ForOfStatement" ? callsOf(namesTakenFrom(use)) : 0;
    if ((keyName(item.property, item.computed) ?? key) !== key) return 0;
    return callOfCallee(item) ? 1 : callsOf(namesTakenFrom(item));
  };
  return variable.references.reduce((sum, use) => sum + callsAt(use), 0);
}

/** The names that a loop, a declaration or the callback of a method such as `reduce` takes from `node`. */
function namesTakenFrom(node: t.Node): t.Identifier[] {
  const parent = parentOf(node)!;
  if (parent.type === "VariableDeclarator") return parent.init === node ? identifiersOf(parent.id) : [];
  if (parent.type === "ForOfStatement")
    return parent.right === node && parent.left.type === "VariableDeclaration" ? declaredBy(parent.left) : [];
  const call = accessOn(node) && callOfCallee(parent);
  return call && isLambda(call.arguments[0]) ? call.arguments[0].params.flatMap(identifiersOf) : [];
}

/** The outermost `??`, `||` or `?:` that may give the value of `node`, or else `node` itself. */
function choiceAround(node: t.Node): t.Node {
  const parent = parentOf(node)!;
  const mayGive =
    parent.type === "LogicalExpression" || (parent.type === "ConditionalExpression" && parent.test !== node);
  return mayGive ? choiceAround(parent) : node;
}

/** Whether the code around `holder`, which gives an object or a list, calls what it holds. */
export function callsItems(holder: t.Node): boolean {
  const item = accessOn(holder);
  const isCalled = ({ variable }: t.Identifier): boolean => variable!.references.some(callOfCallee);
  if (item?.computed && callOfCallee(choiceAround(item))) return true;
  return [...namesTakenFrom(holder), ...(item ? namesTakenFrom(choiceAround(item)) : [])].some(isCalled);
}

/**
 * Whether an expression is likely to give a lambda, or a literal with one. It only says what is worth following.
 * `isKnown` answers for names and for calls of lambdas.
 */
export function mayGiveLambda(
  compilation: Compilation,
  node: t.Node,
  module: Module,
  isKnown: (node: t.Node) => boolean,
): boolean {
  const mayGive = (inner: t.Node | null): boolean => !!inner && mayGiveLambda(compilation, inner, module, isKnown);
  if (isLambda(node) || node.type === "ObjectMethod" || isKnown(node)) return true;
  switch (node.type) {
    case "ObjectExpression":
      return node.properties.some(mayGive);
    case "ObjectProperty":
      return mayGive(node.value);
    case "ArrayExpression":
      return node.elements.some(mayGive);
    case "SpreadElement":
      return mayGive(node.argument);
    case "ConditionalExpression":
      return mayGive(node.consequent) || mayGive(node.alternate);
    case "LogicalExpression":
      return mayGive(node.left) || mayGive(node.right);
    case "CallExpression": {
      const fn = inlineCallOf(compilation, node, module)?.fn;
      if (fn) return mayReturnLambda(compilation, fn.node, fn.module);
      return node.callee.type === "CallExpression" && mayGive(node.callee);
    }
    default:
      return meaningOf(compilation, node, module)?.kind === "function";
  }
}

export const mayReturnLambda = perCompilation(
  (compilation, { body, async, generator }: t.Function, module: Module): boolean => {
    const mayGive = (node: t.Node | null | undefined): boolean =>
      !!node && mayGiveLambda(compilation, node, module, isConstant);
    const seen = new Set<t.Node | undefined>();
    const isConstant = (node: t.Node): boolean => {
      const value = node.type === "Identifier" && !node.variable!.isTopLevel ? constValueOf(node.variable) : undefined;
      return !seen.has(value) && !!seen.add(value) && mayGive(value);
    };
    if (async || generator) return false;
    if (body.type !== "BlockStatement") return mayGive(body);
    return someOwnNode(body, (node) => node.type === "ReturnStatement" && mayGive(node.argument));
  },
  () => false,
);
