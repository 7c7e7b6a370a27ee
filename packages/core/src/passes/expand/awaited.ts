// `await f()`  →  `await do { … }`. The `await` goes if the block has surely awaited, and cannot give a promise.
import type * as t from "@babel/types";
import { isLiteral } from "../../syntax/constant";
import { completes, isLeave } from "../../syntax/flow";
import { isCall } from "../../syntax/kinds";
import { someOwnNode } from "../../syntax/walk";
import { copyAccess } from "./access";
import type { Context } from "./context";
import { copy } from "./copy";

function surelyAwaits(node: t.Node | null | undefined): boolean {
  switch (node?.type) {
    case "AwaitExpression":
      return true;
    case "DoExpression":
      return !!node.isSettled;
    case "BinaryExpression":
      return surelyAwaits(node.left) || surelyAwaits(node.right);
    case "UnaryExpression":
      return surelyAwaits(node.argument);
    case "AssignmentExpression":
      return node.operator.length < 3 && surelyAwaits(node.right);
    case "ExpressionStatement":
      return surelyAwaits(node.expression);
    case "VariableDeclaration":
      return node.declarations.some(({ init }) => surelyAwaits(init));
    default:
      return false;
  }
}

function isNoPromise(node: t.Node | null | undefined): boolean {
  if (!node || isLiteral(node)) return true;
  return node.type === "DoExpression"
    ? !!node.isSettled
    : /^(?:Await|Binary|Unary|Update)Expression$|^TemplateLiteral$/.test(node.type);
}

/** A path with no `await` at all keeps one, so that a loop that waits for other work still lets it run. */
export function isSettledAfterAwait({ body }: t.DoExpression): boolean {
  let hasAwaited = false;
  for (const statement of body.body) {
    const isUnsettled = (node: t.Node): boolean =>
      isLeave(node, body.target) && !(isNoPromise(node.argument) && (hasAwaited || surelyAwaits(node.argument)));
    if (someOwnNode(statement, isUnsettled)) return false;
    hasAwaited ||= surelyAwaits(statement);
  }
  return hasAwaited || !completes(body);
}

/** `at` is the `await` or the `outer.await`. */
export function copyAwait(cx: Context, argument: t.Node, at: t.Node): t.Expression {
  const value = isCall(argument) ? copyAccess(cx, argument, "awaited") : copy(cx, argument);
  if (value.type === "DoExpression" && value.isSettled && at.type === "AwaitExpression" && value.loc === argument.loc)
    return value;
  return { type: "AwaitExpression", argument: value, loc: at.loc };
}
