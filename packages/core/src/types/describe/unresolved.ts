// The checker goes on past a name that it cannot resolve: `keyof Missing` is any key, and `extends Missing` adds
// nothing. So the syntax behind a type is searched for such names.
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import { unresolvedType } from "../../diagnostics/texts/types";
import { resolveAlias, type Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import { isUnresolved } from "./internals";

const resolved = new WeakMap<Typing, WeakSet<TypeScript.Node>>();

function nameIn({ ts }: Typing, node: TypeScript.Node): TypeScript.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? (node.qualifier ?? node) : undefined;
}

/** The syntax that gives a named type its outline. Members are looked at only if a check reaches them. */
export function outlineOf({ ts }: Typing, symbol: TypeScript.Symbol | undefined): TypeScript.Node[] {
  return (symbol?.declarations ?? []).flatMap((declaration): readonly TypeScript.Node[] => {
    if (ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
    return ts.isInterfaceDeclaration(declaration) ? (declaration.heritageClauses ?? []) : [];
  });
}

export function requireResolved(typing: Typing, roots: readonly TypeScript.Node[]): void {
  const { ts, checker, program } = typing;
  const known = memo(resolved, typing, () => new WeakSet<TypeScript.Node>());
  const nodes = new Set(roots);
  let broken: TypeScript.Node | undefined;
  for (const node of nodes) {
    if (known.has(node) || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) continue;
    if (program.isSourceFileDefaultLibrary(node.getSourceFile())) continue;
    const name = nameIn(typing, node);
    if (name) {
      // The last is the innermost: `Missing`, rather than the alias that mentions it.
      if (isUnresolved(typing, checker.getTypeFromTypeNode(node as TypeScript.TypeNode))) broken = name;
      const symbol = checker.getSymbolAtLocation(name);
      for (const part of outlineOf(typing, symbol && resolveAlias(typing, symbol))) nodes.add(part);
    }
    ts.forEachChild(node, (child) => void nodes.add(child));
  }
  if (broken) throw new TypeBailout(unresolvedType(broken.getText()));
  for (const node of nodes) known.add(node);
}
