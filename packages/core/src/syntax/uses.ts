// Where a node of a source tree stands, and what is done with it there.
import type * as t from "@babel/types";
import { parentOf, type Member } from "./annotations";
import { isCall, isFunction, isMember } from "./kinds";
import type { Variable } from "./variable";

/** Whether an ancestor below `limit` passes a test. `child` is the one of its children that holds `node`. */
export function someAround(node: t.Node, test: (parent: t.Node, child: t.Node) => boolean, limit?: t.Node): boolean {
  const parent = parentOf(node);
  return !!parent && parent !== limit && (test(parent, node) || someAround(parent, test, limit));
}

export const isInFunction = (node: t.Node): boolean => someAround(node, isFunction);

export function isCallee(node: t.Node): boolean {
  const parent = parentOf(node);
  return isCall(parent) && parent.callee === node;
}

/** The `node.name` or `node[key]` that `node` stands in. */
export function accessOn(node: t.Node): Member | undefined {
  const parent = parentOf(node);
  return isMember(parent) && parent.object === node ? parent : undefined;
}

/** The `value` of `const name = value`. */
export function constValueOf(variable: Variable | undefined): t.Expression | undefined {
  const name = variable?.kind === "const" ? variable.declarations[0] : undefined;
  const declarator = name && parentOf(name);
  return (declarator?.type === "VariableDeclarator" && declarator.init) || undefined;
}
