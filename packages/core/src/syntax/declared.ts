import type * as t from "@babel/types";
import { isLexicalDeclaration } from "./kinds";
import type { Variable } from "./variable";
import { identifiersOf } from "./walk";

/** The identifiers that a statement declares. */
export function declaredBy(node: t.Node): t.Identifier[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => identifiersOf(id));
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local);
  if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") {
    return node.declaration ? declaredBy(node.declaration) : [];
  }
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
