import type * as t from "@babel/types";
import { canDrop } from "./declared";

type Primitive = string | number | boolean | null | undefined;

/** A value that is known before the program runs. */
export type Constant = { value: Primitive } | undefined;

/** A longer string gets a variable rather than a copy at each use. */
export const LONGEST_REPEATED_STRING = 40;

// The operators are JavaScript's own, so their coercions are too.
const BINARY: Record<string, (a: number, b: number) => Primitive> = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

const UNARY: Record<string, (a: number) => Primitive> = {
  "!": (a) => !a,
  "-": (a) => -a,
  "+": (a) => +a,
  "~": (a) => ~a,
  typeof: (a) => typeof a,
  void: () => undefined,
};

export function isUndefined(node: t.Node): boolean {
  if (node.type === "UnaryExpression") return node.operator === "void" && node.argument.type === "NumericLiteral";
  return node.type === "Identifier" && node.name === "undefined" && node.variable?.kind === "global";
}

/** Whether a node is a primitive written out, which may be repeated or dropped freely. */
export function isLiteral(node: t.Node): boolean {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "BigIntLiteral":
    case "NullLiteral":
      return true;
    case "UnaryExpression":
      return node.argument.type === "NumericLiteral" && (node.operator === "-" || node.operator === "void");
    default:
      return isUndefined(node);
  }
}

/** Whether a literal may be written in a way that strict code rejects, as `010` is. */
export function hasSloppySpelling(node: t.Node): boolean {
  return /^0\d|\\\d/.test(String(node.extra?.raw));
}

export function copyLiteral(node: t.Expression): t.Expression {
  const bare = { ...node, leadingComments: undefined, trailingComments: undefined };
  if (hasSloppySpelling(bare)) bare.extra = undefined;
  return bare.type === "UnaryExpression" ? { ...bare, argument: copyLiteral(bare.argument) } : bare;
}

/** Whether `left` alone decides a logical expression. */
export function shortCircuits(operator: t.LogicalExpression["operator"], left: Primitive): boolean {
  return operator === "&&" ? !left : operator === "||" ? !!left : left !== null && left !== undefined;
}

/** The value of an expression that has no effect. `named` gives the values of identifiers. */
export function constantOf(node: t.Node, named?: (node: t.Node) => Constant): Constant {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return { value: node.value };
    case "NullLiteral":
      return { value: null };
    case "UnaryExpression": {
      const operand = node.operator in UNARY ? constantOf(node.argument, named) : undefined;
      return operand && { value: UNARY[node.operator](operand.value as number) };
    }
    case "BinaryExpression": {
      const right = node.operator in BINARY ? constantOf(node.right, named) : undefined;
      const left = right && constantOf(node.left, named);
      return left && { value: BINARY[node.operator](left.value as number, right.value as number) };
    }
    case "LogicalExpression": {
      const left = constantOf(node.left, named);
      if (!left || !shortCircuits(node.operator, left.value)) return left && constantOf(node.right, named);
      return canDrop(node.right) ? left : undefined;
    }
    default:
      return isUndefined(node) ? { value: undefined } : named?.(node);
  }
}
