// `do { if (c) leave a; leave b }`  →  `c ? a : b`, and expressions whose outcome is known.
import type * as t from "@babel/types";
import type { DefUseInfo } from "../../ir/def-use";
import { isGenerated } from "../../ir/annotations";
import { inheritInlinedAt, inlinedAtOf } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { constantOf, shortCircuits } from "../../syntax/constant";
import { canDrop } from "../../syntax/declared";
import { isLeave } from "../../syntax/flow";
import type { Target } from "../../syntax/variable";
import { someOwnNode } from "../../syntax/walk";

const LONGEST_CHAIN_OF_CONDITIONALS = 4;

/** Whether a node came with an expansion. The user's own code is left as it is written. */
export function isFromExpansion(node: t.Node): boolean {
  return isGenerated(node) || inlinedAtOf(node) !== undefined;
}

function unwrapped(node: t.Statement | null | undefined): t.Statement[] {
  if (!node) return [];
  return node.type === "BlockStatement" && !node.target ? node.body : [node];
}

/** The one expression that statements amount to, and how many `leave`s it stands for. */
function asExpression(statements: t.Statement[], target: Target): { value: t.Expression; leaves: number } | undefined {
  if (statements.some(({ type }) => type.endsWith("Declaration"))) return undefined;
  const [first, ...rest] = statements;
  if (isLeave(first, target) && rest.every(canDrop)) return { value: first.argument ?? b.undefinedValue(), leaves: 1 };
  if (
    first?.type !== "IfStatement" ||
    rest.length > LONGEST_CHAIN_OF_CONDITIONALS ||
    (first.alternate && rest.length > 0)
  )
    return undefined;
  const consequent = asExpression(unwrapped(first.consequent), target);
  const alternate = consequent && asExpression(first.alternate ? unwrapped(first.alternate) : rest, target);
  if (!alternate || alternate.leaves > LONGEST_CHAIN_OF_CONDITIONALS) return undefined;
  const value = { ...b.conditional(first.test, consequent.value, alternate.value), loc: first.loc };
  return someOwnNode(value, ({ type }) => type === "DoExpression")
    ? undefined
    : { value, leaves: consequent.leaves + alternate.leaves };
}

export function collapseBlock(node: t.DoExpression, defUse: DefUseInfo): t.Expression | undefined {
  const { body, target } = node.body;
  if (body.length === 0) return b.undefinedValue();
  const found = asExpression(body, target!);
  if (!found || found.leaves !== defUse.jumpCounts.get(target!)) return undefined;
  return inheritInlinedAt(found.value, node);
}

/** `x = x + y`  →  `x += y` */
export function restoreCompound(node: t.AssignmentExpression): t.Expression | undefined {
  const { left, right } = node;
  if (
    node.operator !== "=" ||
    right.type !== "BinaryExpression" ||
    !isFromExpansion(right) ||
    left.type !== "Identifier"
  )
    return undefined;
  const isSame = right.left.type === "Identifier" && right.left.variable === left.variable;
  return isSame && /^(?:[-+*/%&|^]|\*\*|<<|>>>?)$/.test(right.operator)
    ? { ...node, operator: `${right.operator}=`, right: right.right }
    : undefined;
}

export function foldConditional(node: t.ConditionalExpression): t.Expression | undefined {
  const test = isFromExpansion(node) ? constantOf(node.test) : undefined;
  if (!test || !canDrop(test.value ? node.alternate : node.consequent)) return undefined;
  return test.value ? node.consequent : node.alternate;
}

export function foldLogical(node: t.LogicalExpression): t.Expression | undefined {
  const left = isFromExpansion(node) && node.left.type !== "LogicalExpression" ? constantOf(node.left) : undefined;
  if (!left || !canDrop(node.right)) return undefined;
  return shortCircuits(node.operator, left.value) ? node.left : node.right;
}

export function foldComparison(node: t.BinaryExpression): t.Expression | undefined {
  const known = isFromExpansion(node) && /^(?:[!=]==?|[<>]=?)$/.test(node.operator) ? constantOf(node) : undefined;
  return known && b.literal(!!known.value);
}
