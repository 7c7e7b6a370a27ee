// Which properties of a type a value really has, and their order.
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { keysOfMappedType, keyTypeOf, sourceOfMappedType } from "./internals";
import { baseTypesOf, isAmbient } from "./kinds";
import type { References } from "./references";
import { compareDeclarations, sortProperties } from "./type-text";

type Type = TypeScript.Type;
type Member = TypeScript.Symbol;

const BRAND_NAME = /^_{1,2}brand_*$/i;

export function symbolKeyOf({ ts }: Typing, property: Member): TypeScript.Symbol | undefined {
  const type = keyTypeOf(property);
  return type && type.flags & ts.TypeFlags.UniqueESSymbol ? type.symbol : undefined;
}

export function isOptional({ ts }: Typing, property: Member): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

/** A property that exists only in the type: `__brand`, or one whose key or value is a symbol that is merely declared. */
export function isBrand(typing: Typing, references: References, property: Member): boolean {
  const { ts, checker } = typing;
  const key = symbolKeyOf(typing, property)?.valueDeclaration;
  if (key) return ts.isVariableDeclaration(key) && isAmbient(typing, key) && !references.hasValueInSource(key);
  if (BRAND_NAME.test(property.name)) return true;
  const type = checker.getTypeOfSymbol(property);
  const value = type.flags & ts.TypeFlags.UniqueESSymbol ? type.symbol.valueDeclaration : undefined;
  // `readonly tag: unique symbol` is a type that no value has.
  if (!value || ts.isPropertySignature(value)) return !!value && !references.reach(type.symbol);
  return isAmbient(typing, value) && (!value.getSourceFile().isDeclarationFile || !references.reach(type.symbol));
}

/** The class that keeps a property private or protected. Only its instances have such a property. */
export function keeperOf({ ts, checker }: Typing, property: Member): Type | undefined {
  const declaration = property.valueDeclaration as TypeScript.NamedDeclaration | undefined;
  if (!declaration) return undefined;
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  if (!isHidden && !(declaration.name && ts.isPrivateIdentifier(declaration.name))) return undefined;
  const holder = ts.findAncestor(declaration, ts.isClassLike);
  return holder && checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(holder).symbol);
}

/**
 * The properties of `Record<Keys, T>` have no declarations, and the checker's order of `Keys` is not stable. So they follow
 * the members of an enum, or the place of their literals in the aliases of the type, or else in `written`.
 */
function ownPropertiesOf(typing: Typing, type: Type, written: string): Member[] {
  const sorted = sortProperties(type.getProperties());
  const keys = sorted.some((it) => !it.declarations?.length) && keysOfMappedType(type);
  if (!keys) return sorted;
  const aliases = [keys, type].flatMap((it) => it.aliasSymbol?.declarations ?? []);
  const text = [...aliases.map((it) => it.getText()), written].join().replaceAll("'", '"');
  // `>>> 0` puts a name that is not found last.
  const placeOf = ({ name }: Member): number => text.indexOf(JSON.stringify(name)) >>> 0;
  return sorted.toSorted(
    (a, b) => compareDeclarations(keyTypeOf(a)?.symbol, keyTypeOf(b)?.symbol) || placeOf(a) - placeOf(b),
  );
}

/** Inherited properties come first, and the parts of an intersection in turn. A mapped type follows its source. */
export function propertiesInOrder(typing: Typing, type: Type, written = ""): Member[] {
  const names = new Set<string>();
  const seen = new Set<Type>();
  const add = (part: Type): void => {
    if (seen.has(part)) return;
    seen.add(part);
    const source = sourceOfMappedType(part);
    (part.isIntersection() ? part.types : source ? [source] : baseTypesOf(typing, part)).forEach(add);
    for (const { name } of ownPropertiesOf(typing, part, written)) names.add(name);
  };
  add(type);
  const places = new Map([...names].map((name, place) => [name, place]));
  return type.getProperties().toSorted((a, b) => places.get(a.name)! - places.get(b.name)!);
}

/** `keyof T & string`, as far as it can be listed. */
export function stringKeysOf(typing: Typing, type: Type, written: string): string[] {
  const { ts } = typing;
  const isString = (property: Member): boolean => {
    const computed = keyTypeOf(property);
    const name = ts.getNameOfDeclaration(property.valueDeclaration);
    return computed ? computed.isStringLiteral() : !name || !ts.isNumericLiteral(name);
  };
  return propertiesInOrder(typing, type, written)
    .filter((it) => isString(it) && !keeperOf(typing, it))
    .map((it) => it.name);
}
