// The places at which a statement stores a tag and ends.
import type * as t from "@babel/types";
import { assignmentIn } from "../../../ir/def-use";
import { isLoop, isUsing } from "../../../syntax/kinds";
import type { Target, Variable } from "../../../syntax/variable";
import { forEachChild, someNode, variableAt, walk } from "../../../syntax/walk";
import { whileUnassigned } from "../scalars/assigned";

/** Each stage of a chain that is threaded nests the statement further, and is searched again for the next. */
const MOST_DEPTH = 48;

/** A store of a tag after which its statement ends at once. */
export interface Exit {
  node: t.Statement;
  /** Absent if it copies another tag. */
  value: number | undefined;
  /** Whether code that is put after it would run outside every loop, `try` and `using` of the statement. */
  isOpen: boolean;
}

/** A statement that ends by storing a tag, and the test of that tag which follows it. */
export interface Junction {
  first: t.Statement;
  exits: Exit[];
  branch: t.IfStatement;
  tag: Variable;
}

function isDeeperThan(node: t.Node, depth: number): boolean {
  let isDeeper = depth === 0;
  if (!isDeeper) forEachChild(node, (child) => void (isDeeper ||= isDeeperThan(child, depth - 1)));
  return isDeeper;
}

/** A name that must be kept could hide another from the code that moves into its block. */
function isPinnedName(node: t.Node): boolean {
  return !!variableAt(node)?.isPinned && variableAt(node)!.kind !== "global";
}

/** Gives none unless a statement stores the tag last, on every path to its end, and nowhere else. */
export function exitsOf(root: t.Statement, tag: Variable): Exit[] {
  const exits: Exit[] = [];
  const ends = new Set<Target | undefined>();
  const visit = (node: t.Statement, isLast: boolean, isOpen: boolean): void => {
    const { left, right } = assignmentIn(node) ?? {};
    if (left && variableAt(left) === tag) {
      if (isLast) exits.push({ node, value: right?.type === "NumericLiteral" ? right.value : undefined, isOpen });
    } else if (node.type === "BlockStatement") {
      if (isLast && node.target) ends.add(node.target);
      const isInsideOpen = isOpen && !node.body.some(isUsing);
      node.body.forEach((inner, i) => {
        const next = node.body.at(i + 1);
        visit(inner, next ? next.type === "BreakStatement" && ends.has(next.jumpsTo) : isLast, isInsideOpen);
      });
    } else if (node.type === "IfStatement") {
      for (const arm of [node.consequent, node.alternate]) if (arm) visit(arm, isLast, isOpen);
    } else if (isLoop(node)) visit(node.body, false, false);
  };
  visit(root, true, true);
  if (exits.length === 0 || isDeeperThan(root, MOST_DEPTH) || someNode(root, isPinnedName)) return [];
  let stores = 0;
  walk(root, (node) => void (node.type === "AssignmentExpression" && variableAt(node.left) === tag && stores++));
  return stores === exits.length && !whileUnassigned(tag, [root]).ends ? exits : [];
}
