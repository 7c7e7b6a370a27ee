import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { isField, keyName } from "./kinds";
import { someNode } from "./walk";

export type Anonymous = t.ArrowFunctionExpression | t.FunctionExpression | t.ClassExpression;

export function isAnonymous(node: t.Node): node is Anonymous {
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

/** Whether its own code can get at it with no name: as the `this` of a static part, or as `arguments.callee`. */
export function seesItself(node: Anonymous | t.FunctionDeclaration): boolean {
  if (node.type === "ClassExpression") return true;
  if (node.type === "ArrowFunctionExpression" || node.isStrict) return false;
  return someNode(node, (inner) => inner.type === "Identifier" && inner.name === "arguments");
}

/** The name or the pattern that `node` is given to. */
function assigneeOf(node: t.Node, parent: t.Node): t.Node | undefined {
  if (parent.type === "VariableDeclarator") return parent.id;
  if (parent.type === "AssignmentPattern") return parent.left;
  const isNaming = parent.type === "AssignmentExpression" && /^(?:&&|\|\||\?\?)?=$/.test(parent.operator);
  return isNaming && parent.right === node ? parent.left : undefined;
}

/** An attribute becomes a property. So does an only child, but only under the automatic runtime. */
function nameInJsx(holder: t.Node): string | undefined {
  if (holder.type === "JSXAttribute") {
    const { name } = holder;
    return name.type === "JSXIdentifier" ? name.name : `${name.namespace.name}:${name.name.name}`;
  }
  const isValue = (child: t.Node): boolean =>
    child.type === "JSXExpressionContainer" ? child.expression.type !== "JSXEmptyExpression" : child.type !== "JSXText";
  return (holder as t.JSXElement).children.filter(isValue).length > 1 ? "" : undefined;
}

/** The `.name` that an anonymous function or class gets from its place; `undefined` if the text does not tell. */
export function inferredName(node: t.Node, parent: t.Node, grandparent: t.Node | undefined): string | undefined {
  if (parent.type === "JSXExpressionContainer") return nameInJsx(grandparent!);
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if ((parent.type === "ObjectProperty" || isField(parent)) && parent.value === node) {
    const { computed } = parent as t.ObjectProperty;
    const name = keyName(parent.key, computed);
    return name === "__proto__" && parent.type === "ObjectProperty" && !computed ? "" : name;
  }
  const assignee = assigneeOf(node, parent);
  // `(f) = () => {}` gives no name. A copy is printed without the parentheses.
  const isShielded = !!assignee?.extra?.parenthesized && parentOf(assignee) !== undefined;
  return assignee?.type === "Identifier" && !isShielded ? assignee.name : "";
}
