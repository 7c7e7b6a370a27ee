// Where code that has moved would be read in another way than it is meant.
import type * as t from "@babel/types";
import { parentOf } from "../../syntax/annotations";
import { literal, sequence } from "../../ir/build";
import { isStandardGlobal } from "../../ir/effects";
import { isAnonymous } from "../../syntax/inferred-name";
import { hasReceiver, isCall, isMember } from "../../syntax/kinds";
import { replaceChildren, someNode, walk } from "../../syntax/walk";

const LISTS = new Set([
  "CallExpression",
  "OptionalCallExpression",
  "NewExpression",
  "ArrayExpression",
  "SequenceExpression",
  "JSXExpressionContainer",
  "ObjectProperty",
  "ConditionalExpression",
]);

const asValue = (node: t.Node): t.Expression => sequence([literal(0), node as t.Expression]);
const parenthesised = (expression: t.Expression): t.Expression => ({ type: "ParenthesizedExpression", expression });
const isGlobal = (node: t.Node): node is t.Identifier => node.type === "Identifier" && node.variable?.kind === "global";

/** A member of an enum that is seen to be a string gets no reverse mapping. */
function unfolded(value: t.Expression): t.Expression {
  return isCall(value) || isAnonymous(value) || value.type === "NumericLiteral" ? value : asValue(value);
}

/** `(0, a.b)()`: a property that was a plain value must not get a receiver, nor a global escape its ReferenceError. */
function keepValues(node: t.Node): void {
  if (isCall(node) && node.hasNoReceiver) {
    if (hasReceiver(node.callee) || (isGlobal(node.callee) && node.callee.name === "eval" && !node.optional))
      node.callee = asValue(node.callee);
  } else if (node.type === "TaggedTemplateExpression" && node.hasNoReceiver) {
    if (hasReceiver(node.tag)) node.tag = asValue(node.tag);
  } else if (node.type === "Decorator" && node.hasNoReceiver) {
    if (isMember(node.expression)) node.expression = asValue(node.expression);
  } else if (node.type === "TSEnumMember" && node.mustNotFold) {
    node.initializer = unfolded(node.initializer!);
  } else if (node.type === "VariableDeclarator" && node.mustNotFold) {
    node.init &&= unfolded(node.init);
  } else if (node.type === "UnaryExpression" && node.hasValueOperand) {
    const { operator, argument } = node;
    const isReference =
      operator === "typeof"
        ? isGlobal(argument) && argument.name !== "undefined"
        : operator === "delete" && (argument.type === "Identifier" || isMember(argument));
    if (isReference) node.argument = asValue(argument);
  }
}

function mayCloseTypeArguments(node: t.Node): boolean {
  if (node.type !== "BinaryExpression" || !/^>+$/.test(node.operator)) return false;
  return node.right.type !== "Identifier" && node.right.type !== "NumericLiteral";
}

/** TypeScript reads `a < b > (c)` as a call with a type argument. */
function shieldComparisons(root: t.Node): void {
  walk(root, (statement) => {
    if (!/Expression$|^VariableDeclarator$/.test(statement.type)) return true;
    if (!someNode(statement, mayCloseTypeArguments)) return false;
    walk(statement, (node) => {
      if (node.type === "ParenthesizedExpression" || node.type.endsWith("Statement")) return;
      replaceChildren(node, (child) =>
        child.type === "BinaryExpression" && /^<+$/.test(child.operator) ? parenthesised(child) : child,
      );
    });
    return false;
  });
}

/** V8 refuses `{ a } = b` after some templates in a list, unless it has parentheses. */
function shieldPattern(node: t.Node): t.Node {
  const isPattern = node.type === "AssignmentExpression" && node.left.type.endsWith("Pattern");
  return isPattern ? parenthesised(node) : node;
}

/** TypeScript does not read a property of JSX, or call it, without parentheses. */
function shieldJsx(node: t.Node): t.Node {
  return node.type === "JSXElement" || node.type === "JSXFragment" ? parenthesised(node) : node;
}

function leftmostOf(node: t.Node): t.Node {
  if (isMember(node)) return leftmostOf(node.object);
  if (isCall(node)) return leftmostOf(node.callee);
  if (node.type === "UpdateExpression" && !node.prefix) return leftmostOf(node.argument);
  return node.type === "TaggedTemplateExpression" ? leftmostOf(node.tag) : node;
}

const STARTS_WITH_A_SIGN = /^(?:(?:Object|Array|Unary|Update)Expression|(?:RegExp|Template)Literal|JSX\w+)$/;

/** At the top level, TypeScript first reads `await` as a name, and may not recover from `await {`. */
function shieldAwaited(node: t.Node): t.Node {
  return STARTS_WITH_A_SIGN.test(leftmostOf(node).type) ? parenthesised(node as t.Expression) : node;
}

function mayGetParentheses(node: t.Node): boolean {
  if (node.type === "ArrowFunctionExpression") return /^(?:Object|Assignment)Expression$/.test(node.body.type);
  return node.type === "SequenceExpression" || (!!node.extra?.parenthesized && !!node.leadingComments);
}

/** TypeScript reads `(a, b): c => d` as an arrow with a return type, even after `case` or `?`. */
function shieldBeforeColon(node: t.Expression): t.Expression {
  return someNode(node, mayGetParentheses) ? parenthesised(parenthesised(node)) : node;
}

/** Whether a dotted name starts with something that may be an enum, or a namespace that holds one. */
function mayBeEnumMember(node: t.Node): boolean {
  if (!isMember(node)) return false;
  const { object } = node;
  if (object.type !== "Identifier") return mayBeEnumMember(object);
  const { kind, declarations } = object.variable!.original ?? object.variable!;
  if (kind === "global" || kind === "import") return !isStandardGlobal(object);
  return declarations.length === 0 ? kind === "let" : declarations.some((id) => parentOf(id)?.type.startsWith("TS"));
}

/** tsc writes a negative `const enum` member with no parentheses, which gives `--1` and `-1 ** 2`. */
function shieldEnumMember(node: t.Node): void {
  if (node.type === "UnaryExpression" && node.operator === "-" && mayBeEnumMember(node.argument))
    node.argument = parenthesised(node.argument);
  if (node.type === "BinaryExpression" && node.operator === "**" && mayBeEnumMember(node.left))
    node.left = parenthesised(node.left as t.Expression);
}

export function keepSpelling(root: t.Node, isTypeScript: boolean): void {
  walk(root, (node) => {
    keepValues(node);
    if (node.type === "TSEnumMember" && node.isAsserted)
      node.initializer = {
        type: "TSAsExpression",
        expression: node.initializer!,
        typeAnnotation: { type: "TSAnyKeyword" },
      };
    if (isTypeScript) shieldEnumMember(node);
    if (isMember(node)) node.object = shieldJsx(node.object) as t.Expression;
    if (isCall(node) || node.type === "NewExpression") node.callee = shieldJsx(node.callee) as t.Expression;
    if (node.type === "AwaitExpression") replaceChildren(node, shieldAwaited);
    if (node.type === "SwitchCase" && node.test) node.test = shieldBeforeColon(node.test);
    if (node.type === "ConditionalExpression" && node.alternate.type === "ArrowFunctionExpression")
      node.consequent = shieldBeforeColon(node.consequent);
    if (LISTS.has(node.type)) replaceChildren(node, shieldPattern);
    if (node.type === "ObjectProperty" && node.shorthand) {
      const value = node.value.type === "AssignmentPattern" ? node.value.left : node.value;
      node.shorthand = value.type === "Identifier" && value.name === (node.key as t.Identifier).name;
    }
  });
  if (isTypeScript) shieldComparisons(root);
}
