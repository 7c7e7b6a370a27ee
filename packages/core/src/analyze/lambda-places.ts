// Where lambdas stand, other than alone in an argument: in the literals of a call, and in the results of functions.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isLambda } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { constValueOf } from "../syntax/uses";
import { someOwnNode } from "../syntax/walk";
import { inlineCallOf } from "./calls";
import { perCompilation, type Compilation } from "./compilation";
import { meaningOf } from "./meaning";

/** The outermost object or array literal that holds `node` as a value, or else `node` itself. */
export function literalAround(node: t.Node): t.Node {
  const parent = parentOf(node)!;
  const isHeld =
    parent.type === "ObjectProperty" ? parent.value === node : /^(?:Array|Object)Expression$/.test(parent.type);
  return isHeld ? literalAround(parent) : node;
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
