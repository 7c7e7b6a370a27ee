// The description of object types: by constructor where there is one, and else by structure.
import type TypeScript from "typescript";
import { onlyBrand } from "../../diagnostics/texts/types";
import type { Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import type { ArrayShape, ObjectShape, Property, Shape } from "../shape";
import { builtInMadeReadonly, hasAmbientConstructor, isNotEverywhere, standardNameOf } from "./built-ins";
import { describeInstance } from "./describe-class";
import { instantiate } from "./internals";
import { baseTypesOf, isClassInstance, isReference, membersOfIntersection, objectFlagsOf } from "./kinds";
import { isBrand, isOptional, keeperOf, propertiesInOrder, symbolKeyOf } from "./properties";
import type { References } from "./references";
import { typeText } from "./type-text";
import { outlineOf, requireResolved } from "./unresolved";

type Type = TypeScript.Type;

export interface Describer {
  typing: Typing;
  references: References;
  shapeOf(type: Type): Shape;
  /** For a part that a check can do without. Gives `undefined` if it cannot be described. */
  attempt<T>(describePart: () => T): T | undefined;
}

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
      return { kind: "union", name: standard, members: [primitive, describeInstance(describer, type)] };
    }
  }
  if (hasConstructor(typing, type)) return describeInstance(describer, type);
  // `{ [nothing]?: never }` and `{ tag: typeof nothing }` are objects all the same.
  const isObject = (it: TypeScript.Symbol): boolean =>
    isOptional(typing, it) || (typing.checker.getTypeOfSymbol(it).flags & typing.ts.TypeFlags.UniqueESSymbol) !== 0;
  if (isOnlyBrand(describer, type) && !type.getProperties().some(isObject))
    throw new TypeBailout(onlyBrand(typeText(typing, type)));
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
  if (parts.length === 0 && type.getProperties().every((it) => !isOptional(typing, it)))
    throw new TypeBailout(onlyBrand(typeText(typing, type)));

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
  // Each part must allow the keys of the others.
  const isPlain = parts.every((it) => isStructure(it) || it.flags & ts.TypeFlags.NonPrimitive);
  const keys = isPlain && checker.getIndexInfosOfType(type).length === 0 ? namesOf(type) : null;
  const members = parts.map((it) =>
    isStructure(it)
      ? describeStructure(describer, it, { carrier, keys, whole: isPlain ? type : undefined })
      : shapeOf(it),
  );
  return primitives.length === 1 ? members[0] : { kind: "intersection", members };
}

function namesOf(type: Type): string[] {
  return type
    .getProperties()
    .flatMap(({ name, escapedName }) => (/^__[@#]/.test(escapedName as string) ? [] : name))
    .sort();
}

function isOnlyBrand(describer: Describer, type: Type): boolean {
  const { typing } = describer;
  const properties = type.getProperties();
  const hasMore = (): boolean => typing.checker.getIndexInfosOfType(type).length > 0 || isCallable(type);
  return properties.length > 0 && properties.every((it) => isBrand(typing, describer.references, it)) && !hasMore();
}

function isCallable(type: Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** The array, map or set that an interface extends. */
export function collectionBehind(typing: Typing, type: Type): Type | undefined {
  const parameters: readonly Type[] = (isReference(typing, type) && type.target.typeParameters) || [];
  const given = isReference(typing, type) ? typing.checker.getTypeArguments(type) : [];
  for (const declared of baseTypesOf(typing, type)) {
    const base = instantiate(typing, declared, (it) => given[parameters.indexOf(it)] ?? it);
    const found = isCollection(typing, base) ? base : collectionBehind(typing, base);
    if (found) return found;
  }
  return undefined;
}

/** Leaves out a property whose key is a symbol that cannot be reached. */
export function describeProperties(
  { typing, references, shapeOf }: Describer,
  members: TypeScript.Symbol[],
): Property[] {
  const { ts, checker } = typing;
  return members.flatMap((property) => {
    const declarations = (property.declarations ?? []).filter(
      (it) => !ts.isMethodSignature(it) && !ts.isMethodDeclaration(it),
    );
    const written = declarations.flatMap((it) => (it as TypeScript.PropertySignature).type ?? []);
    requireResolved(typing, written);
    const symbol = symbolKeyOf(typing, property);
    const reach = symbol && references.reach(symbol);
    if (symbol && (!reach || reach.isInModule)) return [];
    return {
      key: reach?.path ?? property.name,
      optional: isOptional(typing, property),
      isGetter:
        (property.flags & ts.SymbolFlags.GetAccessor) !== 0 && declarations.some((it) => ts.isClassLike(it.parent)),
      shape: shapeOf(checker.getTypeOfSymbol(property)),
    };
  });
}

/** What sets a structure apart as a class, or as one part of an intersection. With `keys` of `null`, any are allowed. */
interface Role {
  isClass?: boolean;
  carrier?: ObjectShape["carrier"];
  keys?: string[] | null;
  /** The intersection, if no part of it is a class or a collection. */
  whole?: Type;
}

export function describeStructure(
  describer: Describer,
  type: Type,
  { isClass, carrier, keys, whole }: Role = {},
): Shape {
  const { typing, references, shapeOf } = describer;
  const { ts, checker } = typing;
  const symbols = membersOfIntersection(type).flatMap((it) => [it.symbol, it.aliasSymbol]);
  const outlines = symbols.flatMap((symbol) => outlineOf(typing, symbol));
  requireResolved(typing, outlines);

  const collection = collectionBehind(typing, type);
  const own = propertiesInOrder(typing, type)
    .filter((it) => !isBrand(typing, references, it) && !(it.flags & ts.SymbolFlags.Prototype))
    .filter(
      (it) => !collection || it.declarations?.[0] !== checker.getPropertyOfType(collection, it.name)?.declarations?.[0],
    )
    .filter((it) => !collection || !it.name.startsWith("__@"));
  const keepers = new Set(isCallable(type) || isClass ? [] : own.flatMap((it) => keeperOf(typing, it) ?? []));
  const indexInfos = collection ? [] : checker.getIndexInfosOfType(type);
  const indexTypes = indexInfos.flatMap((it) => it.declaration?.type ?? []);
  requireResolved(typing, indexTypes);

  // A real generator is a `Generator`, also on an engine that lacks the newest methods.
  const hasCore = own.some((it) => !isOptional(typing, it) && !isNotEverywhere(typing, it));
  const isChecked = (it: TypeScript.Symbol): boolean =>
    !keeperOf(typing, it) && !(hasCore && isNotEverywhere(typing, it));
  const properties = describeProperties(describer, own.filter(isChecked)).map((it) =>
    isClass && !it.optional && mayBeUndefined(typing, type, it.key) ? { ...it, mayBeUnset: true } : it,
  );
  const indexes = indexInfos
    .map((info) => ({ text: typeText(typing, info.keyType), key: shapeOf(info.keyType), value: shapeOf(info.type) }))
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ key, value }) => ({ key, value }));
  const isNamed = objectFlagsOf(typing, type) & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol;
  const nominal = [...(collection ? [collection] : []), ...keepers].map(shapeOf);
  const given = isCallable(type) ? "function" : (carrier ?? (collection && "present"));
  const isOpen = keys === null || isClass || nominal.length > 0 || isCallable(type);
  const structure: ObjectShape = {
    kind: "object",
    name: (alias ?? (isNamed ? type.symbol : undefined))?.name,
    carrier: given ?? carrierOf(typing, properties, indexInfos, !!isClass || type.getProperties().length > 0),
    properties,
    indexes,
    excludes:
      given && (!whole || isCallable(whole)) ? undefined : exclusionOf(typing, whole ?? type, properties, indexes),
    keys: isOpen ? undefined : (keys ?? namesOf(type)),
    isClass,
  };
  return nominal.length > 0 ? { kind: "intersection", members: [...nominal, structure] } : structure;
}

function mayBeUndefined({ checker }: Typing, type: Type, key: Property["key"]): boolean {
  const property = typeof key === "string" && checker.getPropertyOfType(type, key);
  return !!property && checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getTypeOfSymbol(property));
}

/** A type that requires nothing would take a promise that was not awaited, or a map, for an empty object. */
function exclusionOf(
  typing: Typing,
  type: Type,
  properties: Property[],
  indexes: ObjectShape["indexes"],
): ObjectShape["excludes"] {
  const checked = indexes.filter(({ value }) => value.kind !== "anything");
  const isByNumber = checked.every(({ key }) => key.kind === "typeof" && key.name === "number");
  if (!isByNumber && !isClassInstance(typing, type)) return "built-ins";
  if (properties.some((it) => !it.optional)) return undefined;
  if (checked.length > 0) return "built-ins that are not indexed";
  const isWeak = type.getProperties().some((it) => isOptional(typing, it));
  return isWeak && !type.getProperty("then") ? "promises" : undefined;
}

/** As TypeScript does, it lets a string be a `{ length: number }`, and no array be a `Record<string, unknown>`. */
function carrierOf(
  { ts }: Typing,
  properties: Property[],
  indexes: readonly TypeScript.IndexInfo[],
  asksForObject: boolean,
): ObjectShape["carrier"] {
  const byString = indexes.filter((it) => !(it.keyType.flags & ts.TypeFlags.Number));
  if (byString.length > 0) return byString.every((it) => it.type.flags & ts.TypeFlags.Any) ? "object" : "record";
  if (properties.some((it) => !it.optional)) return "present";
  if (indexes.length > 0) return "object";
  return asksForObject ? "record" : "present";
}
