// An async function that throws gives a rejected promise, so its caller hears of the error one turn later. A pasted
// body must wait as long, or its caller's `catch` could run before the caller has even returned its own promise:
//
//   try { await do { arguments; body } } finally { … }
//   →  try { await do { arguments; try { body } catch (error) { await undefined; throw error; } } } finally { … }
//
// Where an error runs none of the caller's code on its way out, it only rejects the caller's promise, and need not wait.
import type * as t from "@babel/types";
import { block, reference, statement, undefinedValue } from "../../ir/build";
import { setStatements, statementsIn } from "../../syntax/flow";
import { isFunction, isUsing } from "../../syntax/kinds";
import type { Unit } from "../../ir/unit";
import { temporary } from "../../syntax/variable";
import { forEachChild } from "../../syntax/walk";

/** Stands after the arguments of a pasted async function, whose errors the caller gets at once. */
export function asyncBodyMarker(): t.Statement {
  return { ...block([]), opensAsyncBody: true };
}

/** Whether `parent` runs code when `child` throws: a handler, a disposal, or the closing of an iterator. */
function reactsToError(parent: t.Node, child: t.Node): boolean {
  switch (parent.type) {
    case "TryStatement":
      return child === parent.block || (child === parent.handler && !!parent.finalizer);
    case "ForOfStatement":
      return child !== parent.right;
    case "ForStatement":
      return isUsing(parent.init);
    default:
      return parent.type === "ArrayPattern";
  }
}

function throwingOneTurnLater(body: t.Statement[]): t.TryStatement {
  const error = temporary("error");
  const wait = statement({ type: "AwaitExpression", argument: undefinedValue() });
  const rethrow: t.Statement = { type: "ThrowStatement", argument: reference(error) };
  const handler: t.CatchClause = { type: "CatchClause", param: reference(error), body: block([wait, rethrow]) };
  return { type: "TryStatement", block: block(body), handler };
}

/** `isWatched` says whether an error in `node` would run other code of its function at once. */
function visit(node: t.Node, isWatched: boolean): void {
  const statements = statementsIn(node);
  if (!statements)
    return forEachChild(node, (child) => {
      const isInside = isFunction(node) && child !== (node as t.ClassMethod).key;
      visit(child, !isInside && (isWatched || reactsToError(node, child)));
    });

  if (node.type === "SwitchCase" && node.test) visit(node.test, isWatched);
  let delayedFrom = -1;
  for (const [index, inner] of statements.entries()) {
    if (isWatched && (inner as t.BlockStatement).opensAsyncBody) [delayedFrom, isWatched] = [index, false];
    // One `using` may declare several resources, so the statement itself counts too.
    isWatched ||= isUsing(inner);
    visit(inner, isWatched);
  }
  if (delayedFrom >= 0)
    setStatements(node, [...statements.slice(0, delayedFrom), throwingOneTurnLater(statements.slice(delayedFrom + 1))]);
}

export function delayRejections({ holder }: Unit, program: t.Program): void {
  visit(holder, program.body.some(isUsing));
}
