import path from "node:path";
import type TypeScript from "typescript";
import type { MemberOrigin } from "../oracle";
import type { TypeQueries } from "../program/queries";
import { offsetShift, type Typing } from "../program/typing";
import { originalFileOf } from "../describe/internals";
import { isConst, isTaggedInline, nameOfDeclaration } from "../describe/kinds";

/** The class, object literal or type literal in which all of a property is declared, as methods or accessors. */
export function holderOf({ ts }: Typing, property: TypeScript.Symbol): TypeScript.Node | undefined {
  const [first, ...others] = property.declarations ?? [];
  // The declarations of an object's accessors are written as plain properties.
  const mayBeInline =
    property.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) || first?.getSourceFile().isDeclarationFile;
  return first && mayBeInline && others.every((it) => it.parent === first.parent) ? first.parent : undefined;
}

/** The `const` that holds an object literal, or that a `.d.ts` declares with a type literal. */
export function constHolding(typing: Typing, holder: TypeScript.Node): TypeScript.VariableDeclaration | undefined {
  const { ts } = typing;
  const isWrapper = (it: TypeScript.Node): boolean =>
    ts.isParenthesizedExpression(it) || ts.isSatisfiesExpression(it) || ts.isAssertionExpression(it);
  const variable = ts.findAncestor(holder.parent, (it) => !isWrapper(it));
  return variable && ts.isVariableDeclaration(variable) && isConst(typing, variable) ? variable : undefined;
}

/** Where a member is declared, if it is marked `@inline`. For a `.d.ts` that is known only by its name. */
export function originOf(queries: TypeQueries, typing: Typing, property: TypeScript.Symbol): MemberOrigin | undefined {
  const { ts } = typing;
  const holder = holderOf(typing, property);
  if (!holder) return undefined;
  const declarations = property.declarations as TypeScript.NamedDeclaration[];
  const file = holder.getSourceFile();
  const owner = ts.isClassDeclaration(holder) ? holder : constHolding(typing, holder);
  const origin = {
    file: path.normalize(originalFileOf(file)),
    ownerName: owner && nameOfDeclaration(typing, owner),
    isStatic: (ts.getCombinedModifierFlags(declarations[0]) & ts.ModifierFlags.Static) !== 0,
  };

  if (file.isDeclarationFile) {
    // One in a namespace is not the top-level one of the same name.
    const isTopLevel = owner && !ts.findAncestor(owner, ts.isModuleBlock);
    const source = isTopLevel && queries.view.sourceAt(origin.file);
    return source && queries.view.inlineMemberNames(source).has(property.name)
      ? { ...origin, keyStarts: [] }
      : undefined;
  }
  const source = declarations.some(isTaggedInline) ? queries.sourceOf(origin.file) : undefined;
  if (!source) return undefined;
  const keyStarts = declarations
    .filter((it) => (it as TypeScript.MethodDeclaration).body)
    .map(
      ({ name }) => (ts.isComputedPropertyName(name!) ? name.expression : name!).getStart() + offsetShift(source, file),
    );
  return keyStarts.length > 0 ? { ...origin, keyStarts } : undefined;
}
