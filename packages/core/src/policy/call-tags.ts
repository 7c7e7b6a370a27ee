// `/* @inline */ f(x)` and `/* @noinline */ f(x)`. A tag speaks for every call that starts where it stands, which is each
// call of a chain, or for the one method whose name it precedes.
import type * as t from "@babel/types";
import { parentOf, type Call } from "../syntax/annotations";
import { isCall, isMember } from "../syntax/kinds";
import { isCallee } from "../syntax/uses";
import { tagsOf, type Tag } from "./tags";

/** The part of a node that a tag before the node also stands before. */
function frontOf(node: t.Node): t.Node | null | undefined {
  if (isCall(node)) return node.callee;
  if (isMember(node)) return node.object;
  switch (node.type) {
    case "ExpressionStatement":
      return node.expression;
    case "AwaitExpression":
    case "ReturnStatement":
      return node.argument;
    case "BinaryExpression":
    case "LogicalExpression":
      return node.left;
    case "ConditionalExpression":
      return node.test;
    case "SequenceExpression":
      return node.expressions[0];
    default:
      return undefined;
  }
}

export const isCallTag = ({ name }: Tag): boolean => name === "inline" || name === "noinline";

/** The calls that a tag before `node` speaks for, the last to run first. */
export function callsBehind(node: t.Node): Call[] {
  const parent = parentOf(node);
  if (isMember(parent) && parent.property === node && !parent.computed)
    return isCallee(parent) ? [parentOf(parent) as Call] : [];
  const calls: Call[] = [];
  for (let at: t.Node | null | undefined = node; at; at = frontOf(at)) if (isCall(at)) calls.push(at);
  return calls;
}

/** The nearest tag that speaks for a call. */
export function tagOfCall(call: Call): Tag | undefined {
  const { callee } = call;
  let tag = isMember(callee) && !callee.computed ? tagsOf(callee.property).find(isCallTag) : undefined;
  for (let node: t.Node | undefined = call; node && !tag;) {
    tag = tagsOf(node).find(isCallTag);
    const parent: t.Node | undefined = parentOf(node);
    node = parent && frontOf(parent) === node ? parent : undefined;
  }
  return tag;
}
