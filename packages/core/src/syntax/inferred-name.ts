import type * as t from "@babel/types";
import { isField, keyName } from "./kinds";

export type Anonymous = t.ArrowFunctionExpression | t.FunctionExpression | t.ClassExpression;

export function isAnonymous(node: t.Node): node is Anonymous {
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

/** The name or the pattern that `node` is given to. */
export function assigneeOf(node: t.Node, parent: t.Node): t.Node | undefined {
  if (parent.type === "VariableDeclarator") return parent.id;
  if (parent.type === "AssignmentPattern") return parent.left;
  const isNaming = parent.type === "AssignmentExpression" && /^(?:&&|\|\||\?\?)?=$/.test(parent.operator);
  return isNaming && parent.right === node ? parent.left : undefined;
}

/** The `.name` that an anonymous function or class gets from its place; `undefined` if a computed key decides. */
export function inferredName(node: t.Node, parent: t.Node): string | undefined {
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if ((parent.type === "ObjectProperty" || isField(parent)) && parent.value === node) {
    const { computed } = parent as t.ObjectProperty;
    const name = keyName(parent.key, computed);
    return name === "__proto__" && parent.type === "ObjectProperty" && !computed ? "" : name;
  }
  const assignee = assigneeOf(node, parent);
  return assignee?.type === "Identifier" ? assignee.name : "";
}
