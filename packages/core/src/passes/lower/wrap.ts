// `function f(x = do { … }) {}`  →  `function f(x = (() => { … })()) {}`, where no statement can stand.
import type * as t from "@babel/types";
import { reasons } from "../../diagnostics/texts/kept";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { arrow, block, call, undefinedValue } from "../../ir/build";
import { jumpsOutOf, suspends } from "../../syntax/flow";
import { replaceChildren, someOwnNode, walkOwnCode } from "../../syntax/walk";
import { deliver } from "./deliver";
import { RETURN, type Lowering } from "./lowering";
import { inSequenceForm } from "./sequence-form";

/** A fused loop's body is the caller's code, so a `var` in it must stay in the caller's function. */
function hoistsOutOf(root: t.Node): boolean {
  let hoists = false;
  walkOwnCode(root, (node) => {
    if (node.type === "FunctionDeclaration") hoists ||= !!node.id?.variable?.isPinned;
    if (node.type === "VariableDeclaration") hoists ||= node.kind === "var";
    return node.type !== "StaticBlock";
  });
  return hoists;
}

/** Whether a block with a value would mean something else inside an arrow function. */
export function isBoundToPlace(node: t.Node): boolean {
  return node.type === "DoExpression" && (jumpsOutOf(node) || suspends(node) || hoistsOutOf(node));
}

export function hasBlockBoundToPlace(root: t.Node): boolean {
  return someOwnNode(root, isBoundToPlace);
}

export function wrapBlocks(lowering: Lowering, node: t.Node): t.Node {
  if (!lowering.holdsBlock(node)) return node;
  if (node.type !== "DoExpression") {
    lowering.forget(node);
    replaceChildren(node, (child) => wrapBlocks(lowering, child));
    return node;
  }
  if (isBoundToPlace(node)) {
    const { bailouts } = lowering;
    const bailOut = (inner: t.Node): boolean => {
      if (inner.type !== "DoExpression") return false;
      const marker = inner.body.target!.node;
      const reason = reasons.noPlaceForStatements;
      return bailouts.bailOut(inlinedAtOf(inner), reason) || (!!marker && bailouts.bailOutAt(marker, reason));
    };
    if (!someOwnNode(node, bailOut)) throw new Error("a jump has no place to stand");
    return undefinedValue();
  }
  const body: t.Statement[] = [];
  deliver(lowering, node, RETURN, body);
  return setInlinedAt({ ...call(arrow([], block(body)), []), loc: node.loc }, inlinedAtOf(node));
}

/** Gets rid of the blocks of an expression without moving any part of it. */
export function lowerInPlace(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  const nodes = [node];
  return inSequenceForm(lowering, nodes, out) ? nodes[0] : (wrapBlocks(lowering, node) as t.Expression);
}
