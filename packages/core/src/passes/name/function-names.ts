// A function or a class keeps the `.name` that it had where it was written, whatever its variable is now called.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { declarationIn } from "../../syntax/declared";
import { setStatements, statementsIn } from "../../syntax/flow";
import { inferredName, isAnonymous, seesItself } from "../../syntax/inferred-name";
import type { Variable } from "../../syntax/variable";
import { replaceChildren, walk } from "../../syntax/walk";

/** Pins the functions and classes whose declarations cannot be rewritten to keep their names. */
export function pinObservableNames(program: t.Program, escaping: Set<Variable>): void {
  const pin = (statement: t.Statement): void => {
    const node = declarationIn(statement);
    const isFixed =
      node.type === "FunctionDeclaration" ||
      (node.type === "ClassDeclaration" && statement.type === "ExportDefaultDeclaration");
    const variable = isFixed ? node.id?.variable : undefined;
    if (variable && (escaping.has(variable) || node !== statement) && (variable.origin === "user" || variable.original))
      variable.isPinned = true;
  };
  program.body.forEach(pin);
  walk(program, (node) => {
    if (node.type === "SwitchCase") node.consequent.forEach(pin);
    if (node.type === "FunctionDeclaration" && (node.id?.variable?.kind !== "function" || node.id.variable.isWritten))
      pin(node);
  });
}

function named(node: t.Expression, name: string): t.Expression {
  if (name === "") return b.sequence([b.literal(0), node]);
  const isPlain = /^[a-z_$][\w$]*$/i.test(name) && name !== "__proto__";
  const key: t.Expression = isPlain ? { type: "Identifier", name } : b.literal(name);
  return b.member(b.object([b.property(key, node, !isPlain)]), isPlain ? name : b.literal(name));
}

function isRenamed(node: t.Node, escaping: Set<Variable>): node is t.FunctionDeclaration | t.ClassDeclaration {
  const variable =
    node.type === "FunctionDeclaration" || node.type === "ClassDeclaration" ? node.id?.variable : undefined;
  return !!variable?.original && variable.name !== variable.original.name && escaping.has(variable);
}

/** `class A$1 {}`  →  `let A$1 = class A {}`, and likewise for a function, at the top of its block. */
function keepDeclaredNames(statements: t.Statement[], escaping: Set<Variable>): t.Statement[] {
  const hoisted: t.Statement[] = [];
  const rest = statements.flatMap((node) => {
    if (!isRenamed(node, escaping)) return node;
    const variable = node.id!.variable!;
    const { name } = variable.original!;
    const declare = (value: t.Expression): t.Statement => b.declarePattern("let", b.reference(variable), value);
    if (node.type === "ClassDeclaration")
      return declare({ ...node, type: "ClassExpression", id: b.reference(node.self!) });
    hoisted.push(declare({ ...node, type: "FunctionExpression", id: null, givenName: name }));
    return [];
  });
  return hoisted.concat(rest);
}

export function keepFunctionNames(root: t.Node, escaping: Set<Variable>): void {
  const jsxHolders = new Map<t.Node, t.Node>();
  walk(root, (node) => {
    const statements = statementsIn(node);
    if (statements?.some((statement) => isRenamed(statement, escaping)))
      setStatements(node, keepDeclaredNames(statements, escaping));
    replaceChildren(node, (child) => {
      if (child.type === "JSXExpressionContainer") jsxHolders.set(child, node);
      if (!isAnonymous(child) || child.givenName === undefined) return child;
      if (child.givenName === inferredName(child, node, jsxHolders.get(node))) return child;
      const holder = node.type === "VariableDeclarator" && node.id.type === "Identifier" ? node.id.variable : undefined;
      // Statements that were not copied may use a top-level variable too.
      const isOnlyCalled = holder
        ? !escaping.has(holder) && !holder.isExported && !(holder.isTopLevel && holder.origin === "user")
        : node.type === "CallExpression" && node.callee === child;
      return isOnlyCalled && !seesItself(child) ? child : named(child, child.givenName);
    });
  });
}
