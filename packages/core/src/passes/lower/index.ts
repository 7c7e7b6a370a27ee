// Turns blocks with values into statements. Inner functions come first, so that each step sees only its own code.
//
//   f(a(), do { if (c) leave 1; leave b() });
//   →  const value = a(); let result; block: { if (c) { result = 1; break block; } result = b(); } f(value, result);
import type * as t from "@babel/types";
import type { Bailouts } from "../../ir/bailouts";
import { block, returnValue } from "../../ir/build";
import { isFunction } from "../../syntax/kinds";
import { isDeferred } from "../../syntax/macros";
import type { Unit } from "../../ir/unit";
import { forEachChild } from "../../syntax/walk";
import { lowerDeferred } from "./deferred";
import { Lowering } from "./lowering";
import { canUnpack } from "./patterns";
import { lowerStatements } from "./statements";
import { hasBlockBoundToPlace, wrapBlocks } from "./wrap";

const HOLDS_NO_STATEMENTS = new Set([
  "ClassDeclaration",
  "ClassExpression",
  "TSEnumMember",
  "Decorator",
  "ArrayPattern",
  "ObjectPattern",
]);

function lowerFunction(lowering: Lowering, node: t.Function): void {
  node.params = node.params.map((parameter) => wrapBlocks(lowering, parameter) as t.Identifier);
  if (node.body.type !== "BlockStatement") {
    if (!lowering.holdsBlock(node.body)) return;
    Object.assign(node, { body: block([returnValue(node.body)]), expression: false });
  }
  const body = node.body as t.BlockStatement;
  lowering.mayReturnDirectly = !(node.async && node.generator);
  body.body = lowerStatements(lowering, body.body);
  lowering.mayReturnDirectly = true;
}

/** Whether a pattern is given its value where statements can stand before it. */
function isUnpackable(pattern: t.Node, parent: t.Node, isInHead: boolean): boolean {
  return (
    !isInHead && (parent.type === "VariableDeclarator" || parent.type === "AssignmentExpression") && canUnpack(pattern)
  );
}

export function lower({ holder }: Unit, bailouts: Bailouts): void {
  const lowering = new Lowering(bailouts);
  const visit = (node: t.Node, parent: t.Node, isInHead: boolean): void => {
    if (node.type === "DoExpression") lowering.leaveCounts.set(node.body.target!, 0);
    if (node.type === "ReturnStatement" && node.jumpsTo)
      lowering.leaveCounts.set(node.jumpsTo, lowering.leaveCounts.get(node.jumpsTo)! + 1);
    const head = node.type === "ForOfStatement" || node.type === "ForInStatement" ? node.left : undefined;
    forEachChild(node, (child) =>
      visit(child, node, child === head || (isInHead && node.type.startsWith("VariableDecl"))),
    );

    if (isFunction(node)) lowerFunction(lowering, node);
    else if (isDeferred(node)) lowerDeferred(lowering, node);
    else if (node.type === "StaticBlock" || node.type === "TSModuleBlock")
      node.body = lowerStatements(lowering, node.body);
    else if (isInHead || HOLDS_NO_STATEMENTS.has(node.type)) {
      if (!lowering.holdsBlock(node) || (isUnpackable(node, parent, isInHead) && hasBlockBoundToPlace(node))) return;
      wrapBlocks(lowering, node);
    }
  };
  visit(holder, holder, false);
  holder.body = lowerStatements(lowering, holder.body);
}
