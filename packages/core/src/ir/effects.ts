// Which expressions may be moved or dropped.
import type * as t from "@babel/types";
import { isLiteral } from "../syntax/constant";
import { isLambda } from "../syntax/kinds";
import type { Reference, Variable } from "../syntax/variable";

/** These exist, so reading one cannot throw. All but the constants may be replaced, as a mock replaces `Date`. */
const STANDARD_GLOBALS = new Set(
  `undefined NaN Infinity globalThis eval Object Function Array String Number Boolean BigInt Symbol Math JSON Reflect
   Promise Proxy Date RegExp Map Set WeakMap WeakSet Error TypeError RangeError SyntaxError isNaN isFinite parseInt
   parseFloat console`.split(/\s+/),
);

const CONSTANT_GLOBALS = new Set(["undefined", "NaN", "Infinity"]);

export function isStandardGlobal(node: t.Node): boolean {
  if (node.type !== "Identifier" || node.variable?.kind !== "global") return false;
  return STANDARD_GLOBALS.has(node.name) && !node.variable.isWritten && !node.variable.needsName;
}

/** Whether a name can be read with no effect, though its value may change. */
export function isQuietRead(node: t.Node): boolean {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return false;
  const { variable, mayBeInTdz } = node;
  if (!variable || mayBeInTdz || (variable.needsName && variable.isPinned)) return false;
  // A script's `var` is a property of the global object, which may be an accessor.
  if (variable.isTopLevel && variable.isVolatile && variable.kind === "var") return false;
  return variable.kind !== "global" || isStandardGlobal(node);
}

export function isImmutable({ isWritten, isVolatile, isProperty, kind, name }: Variable): boolean {
  if (isWritten || isVolatile || isProperty) return false;
  return kind === "global" ? CONSTANT_GLOBALS.has(name) : kind !== "import";
}

/** Whether an expression has no effect, and means the same wherever it runs in its function. */
export function isStable(node: t.Node): boolean {
  if (node.type === "ThisExpression" || node.type === "Super") return !node.mayBeInTdz;
  if (node.type === "Import" || node.type === "PrivateName") return true;
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  return isLiteral(node) || isLambda(node) || (isQuietRead(node) && isImmutable((node as Reference).variable!));
}

/** Whether the value is sure to be neither an object nor a symbol, so that turning it into a number runs no code. */
export function isCountable(node: t.Node): boolean {
  if (node.type === "AssignmentExpression")
    return node.operator === "=" ? isCountable(node.right) : !/^(?:&&|\|\||\?\?)=$/.test(node.operator);
  return /^(?:NumericLiteral|(?:Unary|Binary|Update)Expression)$/.test(node.type);
}
