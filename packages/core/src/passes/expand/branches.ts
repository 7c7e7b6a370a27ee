// In pasted code, a branch that the arguments rule out is never copied, so its lambdas need not exist.
import type * as t from "@babel/types";
import { block, conditional, isMissing, literal, reference, unary } from "../../ir/build";
import { constantOf, shortCircuits, type Constant } from "../../syntax/constant";
import { isMember } from "../../syntax/kinds";
import type { Context } from "./context";
import { copy, copyStatement, copyWith } from "./copy";
import { isKnownFunction, valueOf } from "./values";

function decided(cx: Context, test: t.Expression): Constant {
  return cx.frame.activation.paste && constantOf(test);
}

export function copyIf(cx: Context, node: t.IfStatement): t.Statement {
  const test = copy(cx, node.test);
  const known = decided(cx, test);
  if (!known) return copyWith(cx, node, { test });
  const branch = known.value ? node.consequent : node.alternate;
  const taken = branch ? copyStatement(cx, branch) : block([]);
  return taken.type === "BlockStatement" ? block(taken.body, taken.target) : taken;
}

export function copyConditional(cx: Context, node: t.ConditionalExpression): t.Expression {
  const test = copy(cx, node.test);
  const known = decided(cx, test);
  return known ? copy(cx, known.value ? node.consequent : node.alternate) : copyWith(cx, node, { test });
}

export function copyLogical(cx: Context, node: t.LogicalExpression): t.Expression {
  const left = copy(cx, node.left);
  const known = decided(cx, left);
  if (!known) return copyWith(cx, node, { left });
  return shortCircuits(node.operator, known.value) ? left : copy(cx, node.right);
}

export function copyUnary(cx: Context, node: t.UnaryExpression): t.Expression {
  const { operator, argument } = node;
  const variable = argument.type === "Identifier" ? argument.variable : undefined;
  const value = operator === "typeof" && variable ? valueOf(cx, variable) : undefined;
  if (value && isKnownFunction(value)) return literal("function");
  if (value?.kind === "either") {
    return conditional(isMissing(value.variable), literal("function"), unary("typeof", reference(value.variable)));
  }
  return copyWith(cx, node, {
    hasValueOperand: operator === "delete" ? !variable && !isMember(argument) : variable?.kind !== "global",
  });
}
