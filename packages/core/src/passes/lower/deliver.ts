// `x = do { if (c) leave 1; leave 2 }`  →  `block: { if (c) { x = 1; break block; } x = 2; break block; }`
import type * as t from "@babel/types";
import { inheritInlinedAt, inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { isLiteral, isUndefined } from "../../syntax/constant";
import { declaredBy } from "../../syntax/declared";
import { completes, hasCleanUp, isLeave } from "../../syntax/flow";
import { isUsing } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { someOwnNode } from "../../syntax/walk";
import { lowerValue } from "./expressions";
import { DISCARD, type Destination, type Lowering } from "./lowering";
import { lowerStatement, lowerStatements } from "./statements";

function emit(value: t.Expression, destination: Destination, out: t.Statement[]): void {
  if (destination.kind === "return") out.push(b.returnValue(isUndefined(value) ? undefined : value));
  else if (destination.kind === "discard") out.push(b.statement(value));
  else out.push({ ...b.statement(b.assign({ ...destination.to }, value)), loc: value.loc });
}

function branch(lowering: Lowering, value: t.Expression, destination: Destination): t.Statement {
  const out: t.Statement[] = [];
  deliver(lowering, value, destination, out);
  return b.block(out);
}

/** The condition under which the right side of a logical expression runs. */
function needsRight(operator: string, left: Variable): t.Expression {
  if (operator === "??") return b.isNullish(left);
  return operator === "&&" ? b.reference(left) : b.not(b.reference(left));
}

function deliverBlock(lowering: Lowering, node: t.DoExpression, destination: Destination, out: t.Statement[]): void {
  const { body, target } = node.body;
  lowering.destinations.set(target!, destination);
  out.push(setInlinedAt(b.block(lowerStatements(lowering, body), target), inlinedAtOf(node)));
}

function discardLogical(lowering: Lowering, node: t.LogicalExpression, out: t.Statement[]): void {
  let test = lowerValue(lowering, node.left, out);
  if (node.operator === "??") {
    const left = temporary("value");
    out.push(b.declare(left, test));
    test = b.isNullish(left);
  } else if (node.operator === "||") test = b.not(test);
  out.push(b.ifElse(test, branch(lowering, node.right, DISCARD)));
}

/** Appends statements that run an expression and send its value on. */
export function deliver(lowering: Lowering, node: t.Expression, destination: Destination, out: t.Statement[]): void {
  const isDiscarded = destination.kind === "discard";
  if (!lowering.holdsBlock(node)) return emit(node, destination, out);
  if (node.type === "DoExpression") {
    if (!isDiscarded && completes(node.body)) node.body.body.push(b.leave(node.body.target!));
    return deliverBlock(lowering, node, destination, out);
  }
  if (node.type === "SequenceExpression") {
    return node.expressions.forEach((part, i, all) =>
      deliver(lowering, part, i === all.length - 1 ? destination : DISCARD, out),
    );
  }
  const parts = node.type === "ConditionalExpression" ? [node.consequent, node.alternate] : [];
  if (node.type === "ConditionalExpression" && parts.some((arm) => lowering.holdsBlock(arm))) {
    const test = lowerValue(lowering, node.test, out);
    const arms = parts.map((arm) => branch(lowering, arm, destination));
    return void out.push({ ...b.ifElse(test, arms[0], arms[1]), loc: node.loc });
  }
  if (isDiscarded && node.type === "LogicalExpression" && lowering.holdsBlock(node.right))
    return discardLogical(lowering, node, out);
  if (isDiscarded && node.type === "UnaryExpression" && node.operator === "void")
    return deliver(lowering, node.argument, DISCARD, out);
  // Each `leave` can assign the variable itself if nothing can run, or fail, between a `leave` and the end of its block.
  if (isDiscarded && node.type === "AssignmentExpression" && node.operator === "=" && node.left.type === "Identifier") {
    if (!hasCleanUp(node.right)) return deliver(lowering, node.right, { kind: "assign", to: node.left }, out);
  }
  emit(lowerValue(lowering, node, out), destination, out);
}

function resultVariable(lowering: Lowering, init: t.Expression | undefined, out: t.Statement[]): Variable {
  const result = temporary("result", "let");
  lowering.results.add(result);
  out.push(b.declare(result, init));
  return result;
}

const into = (variable: Variable): Destination => ({ kind: "assign", to: b.reference(variable) });

export function lowerLogical(lowering: Lowering, node: t.LogicalExpression, out: t.Statement[]): t.Expression {
  const result = resultVariable(lowering, lowerValue(lowering, node.left, out), out);
  out.push(b.ifElse(needsRight(node.operator, result), branch(lowering, node.right, into(result))));
  return { ...b.reference(result), loc: node.loc };
}

export function lowerConditional(lowering: Lowering, node: t.ConditionalExpression, out: t.Statement[]): t.Expression {
  const result = resultVariable(lowering, undefined, out);
  deliver(lowering, node, into(result), out);
  return b.reference(result);
}

/** Whether a block's statements can stand among those around it. */
export function isFlat(statements: t.Statement[]): boolean {
  const needsOwnBlock = (node: t.Statement): boolean =>
    node.type === "VariableDeclaration"
      ? isUsing(node) || declaredBy(node).some(({ variable }) => variable!.isPinned)
      : node.type.endsWith("Declaration");
  return !statements.some(needsOwnBlock);
}

function lowerToValue(lowering: Lowering, node: t.DoExpression, out: t.Statement[]): t.Expression {
  const { body, target } = node.body;
  const last = body.at(-1);
  const final = isLeave(last, target) ? last : undefined;
  const value = final?.argument ?? b.undefinedValue();
  if (lowering.leaveCounts.get(target!) === (final ? 1 : 0) && isFlat(body)) {
    for (const statement of final ? body.slice(0, -1) : body) lowerStatement(lowering, statement, out);
    return lowerValue(lowering, value, out);
  }
  // A literal at the end can be the result's initial value, unless a `try` may cancel a `leave` that overwrote it.
  const isPreset = isLiteral(value) && !someOwnNode(node, ({ type }) => type === "TryStatement");
  const result = resultVariable(lowering, isPreset && !isUndefined(value) ? value : undefined, out);
  if (isPreset && final) body.pop();
  if (isPreset) deliverBlock(lowering, node, into(result), out);
  else deliver(lowering, node, into(result), out);
  return { ...b.reference(result), loc: node.loc };
}

export function lowerBlock(lowering: Lowering, node: t.DoExpression, out: t.Statement[]): t.Expression {
  const first = out.length;
  const value = lowerToValue(lowering, node, out);
  for (let i = first; i < out.length; i++) inheritInlinedAt(out[i], node);
  return inheritInlinedAt(value, node);
}
