// Assignments and `++` to what is no plain variable any more: an inline accessor, a private name outside its class,
// or a binding of another file.
import type * as t from "@babel/types";
import { binary, declare, reference, statement } from "../../ir/build";
import { isMember } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { accessorCell } from "./accessors";
import type { Context } from "./context";
import { copy, copyWith } from "./copy";
import { readForeign, writeForeign } from "./foreign";
import { assignForeignPattern } from "./foreign-patterns";
import { valueAfter } from "./paste";
import { privateCell } from "./private-names";
import { isForeign } from "./values";

export interface Cell {
  read(): t.Expression;
  write(value: Variable): t.Expression;
}

function foreignCell(cx: Context, node: t.Node): Cell | undefined {
  if (!isForeign(cx, node)) return undefined;
  const variable = node.variable!;
  return { read: () => readForeign(cx, variable), write: (value) => writeForeign(cx, variable, reference(value)) };
}

function assignTo(cx: Context, cell: Cell, node: t.AssignmentExpression): t.Expression {
  const operator = node.operator.slice(0, -1);
  const store = (expression: t.Expression): t.Expression => {
    const value = temporary("value");
    return valueAfter(cx, "write", [declare(value, expression), statement(cell.write(value))], reference(value));
  };
  if (operator === "") return store(copy(cx, node.right));
  const old = cell.read();
  const right = copy(cx, node.right);
  return /^(?:&&|\|\||\?\?)$/.test(operator)
    ? binary(operator, old, store(right))
    : store(binary(operator, old, right));
}

function update(cx: Context, cell: Cell, node: t.UpdateExpression): t.Expression {
  const value = temporary("value", "let");
  const result = temporary("result");
  const steps = [declare(value, cell.read()), declare(result, copyWith(cx, node, { argument: reference(value) }))];
  return valueAfter(cx, "update", [...steps, statement(cell.write(value))], reference(result));
}

export function copyWrite(cx: Context, node: t.AssignmentExpression | t.UpdateExpression): t.Expression {
  const written = node.type === "UpdateExpression" ? node.argument : node.left;
  const out: t.Statement[] = [];
  const cell = isMember(written)
    ? (accessorCell(cx, written, node.operator !== "=", out) ?? privateCell(cx, written, out))
    : foreignCell(cx, written);
  if (!cell) return (node.type === "AssignmentExpression" && assignForeignPattern(cx, node)) || copyWith(cx, node);
  const value = node.type === "UpdateExpression" ? update(cx, cell, node) : assignTo(cx, cell, node);
  return { ...valueAfter(cx, "write", out, value), loc: node.loc };
}
