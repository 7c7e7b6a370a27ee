// Small questions about what kind of thing a type or a declaration is.
import type TypeScript from "typescript";
import { hasInlineTag } from "../../policy/filter";
import type { Typing } from "../program/typing";
import type { Literal } from "../shape";

type Type = TypeScript.Type;

export function objectFlagsOf({ ts }: Typing, type: Type): TypeScript.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as TypeScript.ObjectType).objectFlags : 0;
}

export function isReference(typing: Typing, type: Type): type is TypeScript.TypeReference {
  return (objectFlagsOf(typing, type) & typing.ts.ObjectFlags.Reference) !== 0;
}

/** `Box<T>` for `Box<string>`. */
export function declaredTypeOf(typing: Typing, type: Type): Type {
  return isReference(typing, type) ? type.target : type;
}

export function isClassInstance(typing: Typing, type: Type): boolean {
  return (objectFlagsOf(typing, declaredTypeOf(typing, type)) & typing.ts.ObjectFlags.Class) !== 0;
}

/** What a class or an interface extends, with its own type parameters still in place. */
export function baseTypesOf(typing: Typing, type: Type): Type[] {
  const declared = declaredTypeOf(typing, type);
  return declared.isClassOrInterface() ? typing.checker.getBaseTypes(declared) : [];
}

export function membersOfUnion({ ts }: Typing, type: Type): Type[] {
  if (type.flags & ts.TypeFlags.Never) return [];
  return type.isUnion() ? type.types : [type];
}

export function membersOfIntersection(type: Type): Type[] {
  return type.isIntersection() ? type.types : [type];
}

/** The one value of a type, if it can be written as a literal. */
export function literalOf({ ts, checker }: Typing, type: Type): { value: Literal } | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return { value: type.value };
  if (type.flags & ts.TypeFlags.BigIntLiteral) {
    const { negative, base10Value } = (type as TypeScript.BigIntLiteralType).value;
    return { value: BigInt((negative ? "-" : "") + base10Value) };
  }
  if (type.flags & ts.TypeFlags.BooleanLiteral)
    return { value: checker.isTypeAssignableTo(type, checker.getTrueType()) };
  if (type.flags & ts.TypeFlags.Null) return { value: null };
  return type.flags & ts.TypeFlags.VoidLike ? { value: undefined } : undefined;
}

/** Whether it is only declared, with `declare` or in a `.d.ts`, and so makes no binding. */
export function isAmbient({ ts }: Typing, declaration: TypeScript.Node): boolean {
  const isDeclared = (node: TypeScript.Node): boolean =>
    ts.canHaveModifiers(node) && Boolean(ts.getModifiers(node)?.some((it) => it.kind === ts.SyntaxKind.DeclareKeyword));
  return declaration.getSourceFile().isDeclarationFile || ts.findAncestor(declaration, isDeclared) !== undefined;
}

export function isTaggedInline(declaration: TypeScript.Node): boolean {
  const file = declaration.getSourceFile();
  // A comment may stand after a decorator or a modifier too.
  const end = (declaration as TypeScript.NamedDeclaration).name?.getStart(file) ?? declaration.getStart(file);
  return hasInlineTag(file.text.slice(declaration.pos, end));
}

/** The name of a function or a class, also where a variable or a property gives it. */
export function nameOfDeclaration({ ts }: Typing, declaration: TypeScript.Node): string | undefined {
  return ts.getNameOfDeclaration(declaration as TypeScript.Declaration)?.getText();
}

export function isConst({ ts }: Typing, declaration: TypeScript.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}
