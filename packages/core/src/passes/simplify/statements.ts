// Rules for one statement: `if (true) [a(), 1]; else b();`  →  `a();`
import type * as t from "@babel/types";
import { isGenerated } from "../../ir/annotations";
import { inheritInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { constantOf } from "../../syntax/constant";
import { canDrop } from "../../syntax/declared";
import { isQuietRead, isStable } from "../../ir/effects";
import { isJump } from "../../syntax/flow";
import { isLoop } from "../../syntax/kinds";
import { someOwnNode, variableAt } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";

export function isEmpty(node: t.Node | null | undefined): boolean {
  if (node?.type === "VariableDeclaration") return node.declarations.length === 0;
  return !node || (node.type === "BlockStatement" && node.body.length === 0 && isFromExpansion(node));
}

/** The effects of an expression whose value is unused, if they are simpler than the expression. */
function effectsOf(node: t.Expression): t.Statement | undefined {
  // In a cycle of modules, reading an import may throw.
  if (variableAt(node)?.kind === "import") return undefined;
  if (isStable(node) || isQuietRead(node)) return b.block([]);
  switch (node.type) {
    case "SequenceExpression":
      return b.block(node.expressions.map(b.statement));
    case "ArrayExpression":
      if (node.elements.some((element) => element?.type === "SpreadElement")) return undefined;
      return b.block(node.elements.flatMap((element) => (element ? b.statement(element as t.Expression) : [])));
    case "UnaryExpression":
      return node.operator === "void" || node.operator === "!" ? b.statement(node.argument) : undefined;
    case "BinaryExpression":
      return /^[!=]==$/.test(node.operator)
        ? b.block([b.statement(node.left as t.Expression), b.statement(node.right)])
        : undefined;
    case "ConditionalExpression":
      return b.ifElse(node.test, b.statement(node.consequent), b.statement(node.alternate));
    case "LogicalExpression":
      return node.operator === "??"
        ? undefined
        : b.ifElse(node.operator === "&&" ? node.left : b.not(node.left), b.statement(node.right));
    default:
      return undefined;
  }
}

export function dropUnusedValue(node: t.ExpressionStatement): t.Statement | undefined {
  return isFromExpansion(node) || isFromExpansion(node.expression) ? effectsOf(node.expression) : undefined;
}

export function foldIf(node: t.IfStatement): t.Statement | undefined {
  const { test, consequent, alternate } = node;
  if (alternate && isEmpty(alternate)) return { ...node, alternate: null };
  if (!isFromExpansion(node) && !isFromExpansion(test)) return undefined;
  const known = constantOf(test);
  if (known && canDrop(known.value ? alternate : consequent)) {
    const taken = (known.value ? consequent : alternate) ?? b.block([]);
    return taken.type === "BlockStatement" ? b.block(taken.body, taken.target) : taken;
  }
  if (isEmpty(consequent))
    return alternate ? { ...node, test: b.not(test), consequent: alternate, alternate: null } : b.statement(test);
  if (test.type !== "UnaryExpression" || test.operator !== "!" || !isGenerated(test)) return undefined;
  const opposite = b.not(test.argument);
  return opposite.type === "UnaryExpression" && opposite.argument === test.argument
    ? undefined
    : { ...node, test: opposite };
}

/** `for (;;) { if (!c) break; … }`  →  `while (c) { … }`, once `c` needs no statements. */
export function restoreCondition(node: t.ForStatement): t.Statement | undefined {
  const [first, ...rest] = node.body.type === "BlockStatement" && !node.body.target ? node.body.body : [];
  if (node.test || first?.type !== "IfStatement" || !isGenerated(first) || first.alternate) return undefined;
  const { consequent } = first;
  if (
    consequent.type !== "BreakStatement" ||
    consequent.jumpsTo !== node.target ||
    rest.some(({ type }) => type.endsWith("Declaration"))
  )
    return undefined;
  if (someOwnNode(first.test, (inner) => isJump(inner) || inner.type === "DoExpression")) return undefined;
  const type = node.init || node.update ? "ForStatement" : "WhileStatement";
  return { ...node, type, test: b.not(first.test), body: b.block(rest) } as t.Statement;
}

/** A branch or a loop's body needs no braces of ours around one statement. The node is changed in place. */
export function unwrapBodies(node: t.Node): undefined {
  if (node.type !== "IfStatement" && !isLoop(node)) return;
  const fields = node as unknown as Record<string, t.Statement | undefined>;
  for (const key of ["consequent", "alternate", "body"]) {
    const body = fields[key];
    if (body?.type === "BlockStatement" && isGenerated(body) && !body.target && body.body.length === 1) {
      const [only] = body.body;
      if (!only.type.endsWith("Declaration")) fields[key] = inheritInlinedAt(only, body);
    }
  }
}
