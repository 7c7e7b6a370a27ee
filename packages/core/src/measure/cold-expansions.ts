import type { Node } from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import { coldExpansion } from "../diagnostics/texts/size";
import { isGenerated } from "../ir/annotations";
import { inlinedAtOf, writtenCallOf, type InlinedAt, type InlinedCall } from "../ir/inlined-at";
import { isFunction, isLoop, isTypeOnly } from "../syntax/kinds";
import { forEachChild } from "../syntax/walk";
import type { ExpansionRecord } from "./measurement";
import { INLINED_BY_V8_NODES, SMALL_FUNCTION_NODES } from "./thresholds";

/** The code of one function, less that of the functions in it. Pasted code in a branch counts as cold. */
interface Tally {
  nodes: number;
  cold: number;
  firstCold?: InlinedCall;
  /** A function that always loops spends its time there, and gains little from being inlined. */
  loops: boolean;
}

/** Whether `child` runs only sometimes. The guard of a member is no such branch, since it nearly always passes. */
function isBranchOf(node: Node, child: Node): boolean {
  switch (node.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return child === node.alternate || (child === node.consequent && !(isGenerated(node) && inlinedAtOf(node)));
    case "LogicalExpression":
      return child === node.right;
    default:
      return node.type === "CatchClause" || node.type === "SwitchCase";
  }
}

/** The small functions that the expansions in their branches have taken past what V8 inlines. */
export function coldExpansions({ sites, program }: ExpansionRecord): Problem[] {
  if (sites.length === 0) return [];
  const tallies: Tally[] = [];
  const visit = (node: Node, tally: Tally, around: InlinedAt | undefined, isInBranch: boolean): void => {
    if (isTypeOnly(node)) return;
    if (isFunction(node)) {
      const own = tallies[tallies.push({ nodes: 0, cold: 0, loops: false }) - 1];
      return forEachChild(node, (child) => visit(child, own, undefined, false));
    }
    const inlinedAt = inlinedAtOf(node) ?? around;
    tally.nodes++;
    tally.loops ||= !isInBranch && isLoop(node);
    if (isInBranch && typeof inlinedAt === "object") {
      tally.cold++;
      tally.firstCold ??= inlinedAt;
    }
    forEachChild(node, (child) => visit(child, tally, inlinedAt, isInBranch || isBranchOf(node, child)));
  };
  visit(program, { nodes: 0, cold: 0, loops: false }, undefined, false);
  return tallies
    .filter(({ nodes, cold, loops }) => !loops && nodes > INLINED_BY_V8_NODES && nodes - cold <= SMALL_FUNCTION_NODES)
    .map(({ nodes, cold, firstCold }) => ({
      text: coldExpansion(nodes - cold, nodes),
      span: writtenCallOf(firstCold!).span,
    }));
}
