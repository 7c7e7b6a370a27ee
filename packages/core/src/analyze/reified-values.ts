// A reified function or method that is handed on as a value. Its declaration only throws, so it needs a copy for its types.
import type * as t from "@babel/types";
import { parentOf, type Member } from "../syntax/annotations";
import { isCall, isMember, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { isCallee } from "../syntax/uses";
import type { Compilation } from "./compilation";
import type { InlineFunction } from "./inline-functions";
import { meaningOf, type Route } from "./meaning";
import { functionsOf, memberUseOf } from "./members";

export interface ReifiedValue {
  fn: InlineFunction;
  route?: Route;
  /** For a method: the access, and whether the receiver's type leaves no other function that it may give. */
  method?: { access: Member; isSure: boolean };
}

/** Whether the value of an expression goes where something may call it. */
function isHandedOn(node: t.Node): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return parent.callee !== node;
    case "MemberExpression":
      return parent.object === node && memberName(parent) === "bind" && isCallee(parent);
    case "VariableDeclarator":
      return parent.init === node;
    case "AssignmentExpression":
    case "AssignmentPattern":
      return parent.right === node;
    case "ObjectProperty":
      return parent.value === node && parentOf(parent)!.type === "ObjectExpression";
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return parent.value === node;
    case "ArrowFunctionExpression":
      return parent.body === node;
    case "ConditionalExpression":
      return parent.test !== node;
    case "LogicalExpression":
      return (parent.right === node || parent.operator !== "&&") && (isHandedOn(parent) || isCall(parentOf(parent)));
    case "SequenceExpression":
      return parent.expressions.at(-1) === node;
    default:
      return /^(?:(?:Array|Yield)Expression|ReturnStatement|JSXExpressionContainer)$/.test(parent?.type ?? "");
  }
}

/** What `parse<User>` with no call stands for, or a bare `parse` that is handed on. */
export function reifiedValueAt(compilation: Compilation, node: t.Node, module: Module): ReifiedValue | undefined {
  const name = node.type === "TSInstantiationExpression" ? node.expression : node;
  if (name === node && !((node.type === "Identifier" || isMember(node)) && isHandedOn(node))) return undefined;
  const meaning = meaningOf(compilation, name, module);
  if (meaning) return meaning.kind === "function" && meaning.fn.reified.length > 0 ? meaning : undefined;
  const use = isMember(name) ? memberUseOf(compilation, name, module) : undefined;
  const fn = use && functionsOf(use, "method").find(({ reified }) => reified.length > 0);
  const isSure = use?.evidence === "declared" && name.type === "MemberExpression";
  return fn && { fn, method: { access: name as Member, isSure } };
}
