import type { Node } from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import { largeCaller } from "../diagnostics/texts/size";
import { isFunction, isTypeOnly } from "../syntax/kinds";
import { forEachChild } from "../syntax/walk";
import { inlinedAtOf, writtenCallOf, type InlinedCall } from "../ir/inlined-at";
import type { ExpansionRecord } from "./measurement";
import { LARGE_CALLER_NODES } from "./thresholds";

/** The code of one function, less that of the functions in it. */
interface Tally {
  nodes: number;
  pasted: number;
  first?: InlinedCall;
}

/** Spares nearly every file the walk. */
const FEW_PASTED_NODES = 1000;

function pastedNodesOf({ callee, lambdas }: InlinedCall): number {
  return lambdas.reduce((sum, { nodes, copies }) => sum + nodes * copies, callee.nodes);
}

/** The functions that expansions have taken past what V8 optimises. */
export function largeCallers({ sites, program }: ExpansionRecord): Problem[] {
  if (sites.reduce((sum, site) => sum + pastedNodesOf(site), 0) <= FEW_PASTED_NODES) return [];
  const tallies: Tally[] = [];
  const visit = (node: Node, around: Tally): void => {
    if (isTypeOnly(node)) return;
    const tally = isFunction(node) ? tallies[tallies.push({ nodes: 0, pasted: 0 }) - 1] : around;
    const inlinedAt = inlinedAtOf(node);
    tally.nodes++;
    if (typeof inlinedAt === "object") {
      tally.pasted++;
      tally.first ??= inlinedAt;
    }
    forEachChild(node, (child) => visit(child, tally));
  };
  visit(program, { nodes: 0, pasted: 0 });
  return tallies
    .filter(({ nodes, pasted }) => nodes >= LARGE_CALLER_NODES && nodes - pasted < LARGE_CALLER_NODES)
    .map(({ nodes, first }) => ({ text: largeCaller(nodes), span: writtenCallOf(first!).span }));
}
