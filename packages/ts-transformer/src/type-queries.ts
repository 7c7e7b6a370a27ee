// For each `a.b` the emitter works out the type of `a`, only to learn whether `b` is of a `const enum`. A program that
// has checked nothing pays for that with most of a type check.
import type TypeScript from "typescript";
import { memo } from "@inline-ts/core/internal";
import { findEmitResolver, type Compiler, type Program } from "./internals";

function hasConstEnum(ts: Compiler, file: TypeScript.SourceFile): boolean {
  const isConst = ({ kind }: TypeScript.Node): boolean => kind === ts.SyntaxKind.ConstKeyword;
  const search = (node: TypeScript.Node): boolean | undefined =>
    ts.isEnumDeclaration(node) ? node.modifiers?.some(isConst) : ts.forEachChild(node, search);
  // A comment may stand between the two words, and an escape inside them.
  return /const[\s\x85\u200b]*(?:enum|\/)|\\u/.test(file.text) && !!search(file);
}

/** The names that a file's imports declare, those of `import a = b.c` in its namespaces too. */
function importedNames(ts: Compiler, file: TypeScript.SourceFile): Set<string> {
  const names = new Set<string>();
  const visit = (node: TypeScript.Node): void => {
    const isImport =
      ts.isImportClause(node) ||
      ts.isNamespaceImport(node) ||
      ts.isImportSpecifier(node) ||
      ts.isImportEqualsDeclaration(node);
    if (isImport && node.name) names.add(node.name.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}

/** If the program has no `const enum`, spares it those questions. */
export function spareTypeQueries(ts: Compiler, program: Program): void {
  const resolver = findEmitResolver(program);
  const mark = resolver?.markLinkedReferences;
  if (!resolver || !mark || program.getSourceFiles().some((file) => hasConstEnum(ts, file))) return;
  resolver.getConstantValue = () => undefined;

  const namesByFile = new Map<TypeScript.SourceFile, Set<string>>();
  // A script's `import a = b.c` may be used by any other file.
  const mayBeImport = (name: TypeScript.Identifier): boolean => {
    const file = name.getSourceFile();
    return !ts.isExternalModule(file) || memo(namesByFile, file, () => importedNames(ts, file)).has(name.text);
  };
  resolver.markLinkedReferences = (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression) || mayBeImport(node.expression))
      mark(node);
  };
}
