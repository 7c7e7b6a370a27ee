import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { statementsIn } from "./flow";
import { isLexicalDeclaration } from "./kinds";
import type { Variable } from "./variable";
import { identifiersOf, someOwnNode } from "./walk";

/** The declaration in a statement that may be exported. */
export function declarationIn(node: t.Node): t.Node {
  const isExport = node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration";
  return (isExport && node.declaration) || node;
}

/** The identifiers that a statement declares. */
export function declaredBy(statement: t.Node): t.Identifier[] {
  const node = declarationIn(statement);
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => identifiersOf(id));
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local);
  return node.type.endsWith("Declaration") && "id" in node && node.id?.type === "Identifier" ? [node.id] : [];
}

/** The variables that statements declare in the block that holds them. */
export function lexicalVariablesOf(statements: t.Node[]): Set<Variable | undefined> {
  return new Set(
    statements
      .filter(isLexicalDeclaration)
      .flatMap(declaredBy)
      .map(({ variable }) => variable),
  );
}

/** A namespace or an enum sees the members of the others of its name, and `namespace A.B` sees `B`. */
export function seesUndeclaredNames(node: t.Declaration): boolean {
  if (node.type === "TSModuleDeclaration" && node.body?.type === "TSModuleDeclaration") return true;
  const holder = parentOf(node)!;
  const siblings = statementsIn(holder.type === "ExportNamedDeclaration" ? parentOf(holder)! : holder) ?? [];
  const name = declaredBy(node)[0]?.name;
  return siblings
    .map(declarationIn)
    .some((other) => other !== node && other.type === node.type && declaredBy(other)[0]?.name === name);
}

/** Whether code that never runs can go: it declares no name that is seen outside it. */
export function canDrop(node: t.Node | null | undefined): boolean {
  const isHoisted = (inner: t.Node): boolean =>
    inner.type === "VariableDeclaration"
      ? inner.kind === "var"
      : inner.type === "FunctionDeclaration" && !!inner.id?.variable?.isPinned;
  return !node || !someOwnNode(node, isHoisted);
}
