// The description of object types: by constructor where there is one, and else by structure.
import type TypeScript from "typescript";
import { onlyBrand } from "../../diagnostics/texts/types";
import type { Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import type { ArrayShape, ObjectShape, Property, Shape } from "../shape";
import { builtInMadeReadonly, hasAmbientConstructor, isNotEverywhere, standardNameOf } from "./built-ins";
import { instantiate, keyTypeOf } from "./internals";
import { baseTypesOf, isAmbient, isClassInstance, isReference, membersOfIntersection, objectFlagsOf } from "./kinds";
import type { References } from "./references";
import { sortProperties, typeText } from "./type-text";
import { outlineOf, requireResolved } from "./unresolved";

type Type = TypeScript.Type;

export interface Describer {
  typing: Typing;
  references: References;
  shapeOf(type: Type): Shape;
}

const BRAND_NAME = /^_{1,2}brand_*$/i;
const COLLECTIONS = new Set(["Array", "ReadonlyArray", "Map", "ReadonlyMap", "Set", "ReadonlySet"]);

export const NEVER: Shape = { kind: "union", name: undefined, members: [] };

export function bare(carrier: ObjectShape["carrier"]): ObjectShape {
  return { kind: "object", name: undefined, carrier, properties: [], indexes: [] };
}

function isCollection(typing: Typing, type: Type): type is TypeScript.TypeReference {
  return (
    typing.checker.isTupleType(type) || (isReference(typing, type) && COLLECTIONS.has(standardNameOf(typing, type)!))
  );
}

export function hasConstructor(typing: Typing, type: Type): boolean {
  const isInstanceType =
    objectFlagsOf(typing, type) & (typing.ts.ObjectFlags.ClassOrInterface | typing.ts.ObjectFlags.Reference);
  return isInstanceType !== 0 && (isClassInstance(typing, type) || hasAmbientConstructor(typing, type));
}

function instanceOf({ typing, references }: Describer, symbol: TypeScript.Symbol): Shape {
  const path = references.pathTo(symbol);
  const isEverywhere = /lib\.es(5|2015\.\w+)\.d\.ts$/.test(symbol.valueDeclaration!.getSourceFile().fileName);
  return {
    kind: "instance",
    name: typing.checker.symbolToString(symbol),
    path,
    mayBeAbsent: references.isGlobal(path) && !isEverywhere,
  };
}

export function describeObject(describer: Describer, type: Type): Shape {
  const { typing, shapeOf } = describer;
  const builtIn = builtInMadeReadonly(typing, type);
  if (builtIn) return describeObject(describer, builtIn);
  const standard = standardNameOf(typing, type);
  if (isCollection(typing, type)) {
    const [first, second] = typing.checker.getTypeArguments(type);
    if (standard?.endsWith("Map")) return { kind: "map", key: shapeOf(first), value: shapeOf(second) };
    return standard?.endsWith("Set") ? { kind: "set", item: shapeOf(first) } : describeArray(describer, type);
  }
  switch (standard) {
    case "Object":
      return bare("present");
    case "Function":
    case "CallableFunction":
    case "NewableFunction":
      return bare("function");
    case "String":
    case "Number":
    case "Boolean":
    case "Symbol":
    case "BigInt": {
      const primitive: Shape = { kind: "typeof", name: standard.toLowerCase() as "string" };
      return { kind: "union", name: standard, members: [primitive, instanceOf(describer, type.symbol)] };
    }
  }
  if (hasConstructor(typing, type)) return instanceOf(describer, type.symbol);
  if (isOnlyBrand(describer, type)) throw new TypeBailout(onlyBrand(typeText(typing, type)));
  return describeStructure(describer, type);
}

function describeArray({ typing, shapeOf }: Describer, type: TypeScript.TypeReference): ArrayShape {
  const { ts, checker } = typing;
  const flags = checker.isTupleType(type) ? (type.target as TypeScript.TupleType).elementFlags : [ts.ElementFlags.Rest];
  const elements = checker.getTypeArguments(type).slice(0, flags.length).map(shapeOf);
  const restAt = flags.findIndex((it) => it & ts.ElementFlags.Variable);
  return {
    kind: "array",
    minLength: flags.filter((it) => it & ts.ElementFlags.Required).length,
    leading: restAt < 0 ? elements : elements.slice(0, restAt),
    rest: elements[restAt],
    trailing: restAt < 0 ? [] : elements.slice(restAt + 1),
  };
}

export function describeIntersection(describer: Describer, type: TypeScript.IntersectionType): Shape {
  const { typing, shapeOf } = describer;
  const { ts, checker } = typing;
  // Properties that contradict each other leave no value, and no property to check either.
  if (checker.isTypeAssignableTo(type, checker.getNeverType())) return NEVER;
  // `NoInfer<T>` stands for an object type.
  const objects = ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Substitution;
  const primitives = type.types.filter((it) => !(it.flags & objects));
  const parts = primitives.length > 0 ? primitives : type.types.filter((it) => !isOnlyBrand(describer, it));
  if (parts.length === 0) throw new TypeBailout(onlyBrand(typeText(typing, type)));

  const isStructure = (it: Type): boolean =>
    (it.flags & ts.TypeFlags.Object) !== 0 &&
    !hasConstructor(typing, it) &&
    !isCollection(typing, it) &&
    !collectionBehind(typing, it);
  if (parts.every(isStructure)) return describeStructure(describer, type);
  // Beside an array or a class, a part whose properties are all optional must not ask for a plain object.
  const isRecord =
    !!type.getStringIndexType() && parts.every((it) => isStructure(it) || it.flags & ts.TypeFlags.NonPrimitive);
  const carrier = isRecord ? undefined : "present";
  const members = parts.map((it) => (isStructure(it) ? describeStructure(describer, it, carrier) : shapeOf(it)));
  return primitives.length === 1 ? members[0] : { kind: "intersection", members };
}

function symbolKeyOf({ ts }: Typing, property: TypeScript.Symbol): TypeScript.Symbol | undefined {
  const type = keyTypeOf(property);
  return type && type.flags & ts.TypeFlags.UniqueESSymbol ? type.symbol : undefined;
}

/** A property that exists only in the type: `__brand`, or one whose key is a symbol that is merely declared. */
function isBrand({ typing, references }: Describer, property: TypeScript.Symbol): boolean {
  const key = symbolKeyOf(typing, property)?.valueDeclaration;
  if (!key) return BRAND_NAME.test(property.name);
  return typing.ts.isVariableDeclaration(key) && isAmbient(typing, key) && !references.hasValueInSource(key);
}

function isOnlyBrand(describer: Describer, type: Type): boolean {
  const { typing } = describer;
  const properties = type.getProperties();
  const hasMore = (): boolean => typing.checker.getIndexInfosOfType(type).length > 0 || isCallable(type);
  return properties.length > 0 && properties.every((it) => isBrand(describer, it)) && !hasMore();
}

function isCallable(type: Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** The array, map or set that an interface extends. */
function collectionBehind(typing: Typing, type: Type): Type | undefined {
  const parameters: readonly Type[] = (isReference(typing, type) && type.target.typeParameters) || [];
  const given = isReference(typing, type) ? typing.checker.getTypeArguments(type) : [];
  for (const declared of baseTypesOf(typing, type)) {
    const base = instantiate(typing, declared, (it) => given[parameters.indexOf(it)] ?? it);
    const found = isCollection(typing, base) ? base : collectionBehind(typing, base);
    if (found) return found;
  }
  return undefined;
}

/** The class that keeps a property private or protected. Only its instances have such a property. */
function keeperOf({ ts, checker }: Typing, property: TypeScript.Symbol): Type | undefined {
  const declaration = property.valueDeclaration as TypeScript.NamedDeclaration | undefined;
  if (!declaration) return undefined;
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  if (!isHidden && !(declaration.name && ts.isPrivateIdentifier(declaration.name))) return undefined;
  const holder = ts.findAncestor(declaration, ts.isClassLike);
  return holder && checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(holder).symbol);
}

function describeProperty(describer: Describer, property: TypeScript.Symbol): Property {
  const { typing, references, shapeOf } = describer;
  const declarations = (property.declarations ?? []).filter((it) => !typing.ts.isMethodSignature(it));
  const written = declarations.flatMap((it) => (it as TypeScript.PropertySignature).type ?? []);
  requireResolved(typing, written);
  const symbol = symbolKeyOf(typing, property);
  return {
    key: symbol ? references.pathTo(symbol) : property.name,
    optional: (property.flags & typing.ts.SymbolFlags.Optional) !== 0,
    shape: shapeOf(typing.checker.getTypeOfSymbol(property)),
  };
}

function describeStructure(describer: Describer, type: Type, carrier?: ObjectShape["carrier"]): Shape {
  const { typing, shapeOf } = describer;
  const { ts, checker } = typing;
  const symbols = membersOfIntersection(type).flatMap((it) => [it.symbol, it.aliasSymbol]);
  const outlines = symbols.flatMap((symbol) => outlineOf(typing, symbol));
  requireResolved(typing, outlines);

  const collection = collectionBehind(typing, type);
  const own = type
    .getProperties()
    .filter((it) => !isBrand(describer, it) && !(it.flags & ts.SymbolFlags.Prototype))
    .filter(
      (it) => !collection || it.declarations?.[0] !== checker.getPropertyOfType(collection, it.name)?.declarations?.[0],
    )
    .filter((it) => !collection || !it.name.startsWith("__@"));
  const keepers = new Set(isCallable(type) ? [] : own.flatMap((it) => keeperOf(typing, it) ?? []));
  const indexInfos = collection ? [] : checker.getIndexInfosOfType(type);
  const indexTypes = indexInfos.flatMap((it) => it.declaration?.type ?? []);
  requireResolved(typing, indexTypes);

  // A real generator is a `Generator`, also on an engine that lacks the newest methods.
  const hasCore = own.some((it) => !(it.flags & ts.SymbolFlags.Optional) && !isNotEverywhere(typing, it));
  const isChecked = (it: TypeScript.Symbol): boolean =>
    !keeperOf(typing, it) && !(hasCore && isNotEverywhere(typing, it));
  const properties = sortProperties(own.filter(isChecked)).map((it) => describeProperty(describer, it));
  const indexes = indexInfos
    .map((info) => ({ text: typeText(typing, info.keyType), key: shapeOf(info.keyType), value: shapeOf(info.type) }))
    .filter((it) => it.value.kind !== "anything")
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ key, value }) => ({ key, value }));
  const isNamed = objectFlagsOf(typing, type) & (ts.ObjectFlags.Interface | ts.ObjectFlags.Reference);
  const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol;
  const structure: ObjectShape = {
    kind: "object",
    name: (alias ?? (isNamed ? type.symbol : undefined))?.name,
    carrier: isCallable(type)
      ? "function"
      : (carrier ?? (collection ? "present" : carrierOf(typing, properties, indexInfos))),
    properties,
    indexes,
  };
  const nominal = [...(collection ? [collection] : []), ...keepers].map(shapeOf);
  return nominal.length > 0 ? { kind: "intersection", members: [...nominal, structure] } : structure;
}

/** As TypeScript does, it lets a string be a `{ length: number }`, and no array be a `Record<string, unknown>`. */
function carrierOf(
  { ts }: Typing,
  properties: Property[],
  indexes: readonly TypeScript.IndexInfo[],
): ObjectShape["carrier"] {
  const byString = indexes.filter((it) => !(it.keyType.flags & ts.TypeFlags.Number));
  if (byString.length > 0) return byString.every((it) => it.type.flags & ts.TypeFlags.Any) ? "object" : "record";
  if (properties.some((it) => !it.optional)) return "present";
  if (indexes.length > 0) return "object";
  return properties.length > 0 ? "record" : "present";
}
