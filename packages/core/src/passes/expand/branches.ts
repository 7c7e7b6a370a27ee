// In pasted code, a branch that the arguments rule out is never copied, so its lambdas need not exist.
import type * as t from "@babel/types";
import { block, conditional, isMissing, literal, reference, unary } from "../../ir/build";
import { constantOf, shortCircuits, type Constant } from "../../syntax/constant";
import { isMember } from "../../syntax/kinds";
import type { Context } from "./context";
import { copy, copyStatement, copyWith } from "./copy";
import { isKnownFunction } from "./values";
import { completes, isJump, isLeave } from "../../syntax/flow";
import { someOwnNode } from "../../syntax/walk";
import { constantAt, knownAt } from "./known";
import { copyStatements, isSelfContained, openTarget } from "./statements";

/** The constant that a pasted call comes down to, as `((list) => list.length > 1)(arguments)` does. */
function resultOf(node: t.Node): Constant {
  if (node.type !== "DoExpression") return undefined;
  const [first] = node.body.body.filter((step) => step.type !== "VariableDeclaration" || step.declarations.length > 0);
  return first && isLeave(first, node.body.target!) && first.argument
    ? constantOf(first.argument, resultOf)
    : undefined;
}

export function decided(cx: Context, test: t.Expression): Constant {
  return cx.frame.activation.paste && constantOf(test, resultOf);
}

export function copyIf(cx: Context, node: t.IfStatement): t.Statement {
  const test = copy(cx, node.test);
  const known = decided(cx, test);
  if (!known) return copyWith(cx, node, { test });
  const branch = known.value ? node.consequent : node.alternate;
  const taken = branch ? copyStatement(cx, branch) : block([]);
  return taken.type === "BlockStatement" ? block(taken.body, taken.target) : taken;
}

/** The statements that a `switch` on a constant runs, unless a `case` before the right one is no constant. */
function takenBy(cx: Context, { cases }: t.SwitchStatement, key: unknown): t.Statement[] | undefined {
  const tests = cases.map(({ test }) => test && constantAt(cx, test));
  const first = tests.findIndex((known, i) => cases[i].test && (!known || known.value === key));
  if (first >= 0 && !tests[first]) return undefined;
  const start = first >= 0 ? first : cases.findIndex(({ test }) => !test);
  const from = start < 0 ? [] : cases.slice(start).flatMap(({ consequent }) => consequent);
  const taken = from.slice(0, from.findIndex((statement) => !completes(statement)) + 1 || undefined);
  const skipped = cases.flatMap(({ consequent }) => consequent).filter((statement) => !taken.includes(statement));
  return isSelfContained(skipped) ? taken : undefined;
}

export function copySwitch(cx: Context, node: t.SwitchStatement): t.Statement {
  const target = openTarget(cx, node.target!);
  const discriminant = copy(cx, node.discriminant);
  const known = decided(cx, discriminant);
  const taken = known && takenBy(cx, node, known.value);
  if (!taken) return copyWith(cx, node, { target, discriminant });
  const body = copyStatements(cx, taken);
  if (body.at(-1)?.type === "BreakStatement" && (body.at(-1) as t.BreakStatement).jumpsTo === target) body.pop();
  const isLeft = body.some((statement) => someOwnNode(statement, (inner) => isJump(inner) && inner.jumpsTo === target));
  return block(body, isLeft ? target : undefined);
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
  const value = operator === "typeof" ? knownAt(cx, argument) : undefined;
  if (value?.kind === "aggregate") return literal("object");
  if (value && isKnownFunction(value)) return literal("function");
  if (value?.kind === "either") {
    return conditional(isMissing(value.variable), literal("function"), unary("typeof", reference(value.variable)));
  }
  return copyWith(cx, node, {
    hasValueOperand: operator === "delete" ? !variable && !isMember(argument) : variable?.kind !== "global",
  });
}
