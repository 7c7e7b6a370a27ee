// All that is used of the checker beyond its public types. TypeScript 5.9 and 6.0 have all of it.
import type TypeScript from "typescript";
import { checkerLacksInternals } from "../../diagnostics/texts/types";
import type { Typing } from "../program/typing";
import { TypeBailout } from "../bailout";

type Type = TypeScript.Type;

interface InternalChecker {
  createSignature(...parts: unknown[]): TypeScript.Signature;
  createAnonymousType(...parts: unknown[]): Type;
  getWidenedLiteralType(type: Type): Type;
}

/** `TypeMapKind.Function`. */
const FUNCTION_MAPPER = 3;

function internalsOf({ checker }: Typing): InternalChecker {
  return checker as unknown as InternalChecker;
}

/**
 * Replaces type parameters, and works out the mapped and conditional types that waited for them. The checker does not
 * expose this, but does it for the return type of a signature that has a `target` and a `mapper`.
 */
export function instantiate(typing: Typing, type: Type, replace: (parameter: Type) => Type): Type {
  const signatureReturning = (returned: Type | undefined): TypeScript.Signature =>
    internalsOf(typing).createSignature(undefined, undefined, undefined, [], returned, undefined, 0, 0);
  const mapper = { kind: FUNCTION_MAPPER, func: replace };
  const instance = Object.assign(signatureReturning(undefined), { target: signatureReturning(type), mapper });
  return typing.checker.getReturnTypeOfSignature(instance);
}

/**
 * A signature as it is when assigned to `expected`, or `undefined` if it cannot be. To compare them the checker infers
 * the type arguments of a generic one, and keeps the instance on it. So a fresh copy holds just that instance.
 */
export function instantiateAs(
  typing: Typing,
  signature: TypeScript.Signature,
  expected: TypeScript.Signature,
): TypeScript.Signature | undefined {
  type Cached = TypeScript.Signature & { instantiations?: Map<string, TypeScript.Signature> };
  const functionOf = (it: TypeScript.Signature): Type =>
    internalsOf(typing).createAnonymousType(undefined, new Map(), [it], [], []);
  const copy: Cached = Object.assign(Object.create(signature) as Cached, { instantiations: undefined });
  if (!typing.checker.isTypeAssignableTo(functionOf(copy), functionOf(expected))) return undefined;
  return signature.typeParameters ? copy.instantiations?.values().next().value : signature;
}

const proven = new WeakSet<object>();

/** Tries the internals once, so that another version of TypeScript gets an error and no wrong check. */
export function requireInternals(typing: Typing): void {
  const { ts, checker } = typing;
  if (proven.has(ts)) return;
  const { createSignature, createAnonymousType, getWidenedLiteralType } = internalsOf(typing);
  const parts: unknown[] = [
    createSignature,
    createAnonymousType,
    getWidenedLiteralType,
    checker.getTypeArgumentsForResolvedSignature,
  ];
  const array = checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false);
  const instantiates = (symbol: TypeScript.Symbol): boolean => {
    const strings = instantiate(typing, checker.getDeclaredTypeOfSymbol(symbol), () => checker.getStringType());
    return strings.getNumberIndexType() === checker.getStringType();
  };
  if (!parts.every(Boolean) || (array && !instantiates(array)))
    throw new TypeBailout(checkerLacksInternals(ts.version));
  proven.add(ts);
}

/** Widens a literal as `let` does. One that a constraint or `as const` has fixed stays. */
export function widenLiteral(typing: Typing, type: Type): Type {
  return internalsOf(typing).getWidenedLiteralType(type);
}

/** The checker gives a kind of `any` for what it cannot resolve. */
export function isUnresolved({ ts }: Typing, type: Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== "any";
}

export function isThisType(type: Type): boolean {
  return (type as { isThisType?: boolean }).isThisType === true;
}

/** The keys that a mapped type goes over. */
export function keysOfMappedType(type: Type): Type | undefined {
  // Resolving the members fills it in.
  type.getProperties();
  return (type as { constraintType?: Type }).constraintType;
}

/** The `T` of a mapped type that goes over `keyof T`. */
export function sourceOfMappedType(type: Type): Type | undefined {
  // Resolving the members fills it in.
  type.getProperties();
  return (type as { modifiersType?: Type }).modifiersType;
}

/** The type of a computed key. */
export function keyTypeOf(property: TypeScript.Symbol): Type | undefined {
  return (property as { links?: { nameType?: Type } }).links?.nameType;
}

/** The type parameters that a resolved signature was instantiated for. */
export function typeParametersOf(signature: TypeScript.Signature): readonly Type[] | undefined {
  return signature.typeParameters ?? (signature as { target?: TypeScript.Signature }).target?.typeParameters;
}

/** For the declarations of a referenced project, the source that they were built from. */
export function originalFileOf(file: TypeScript.SourceFile): string {
  return (file as { originalFileName?: string }).originalFileName ?? file.fileName;
}
