// From the checker's type to its plain description.
import type TypeScript from "typescript";
import { endlessType, noRunTimeForm, stillGeneric, unresolvedType } from "../../diagnostics/texts/types";
import type { Typing } from "../program/typing";
import { answer, TypeBailout } from "../bailout";
import { expectedText } from "../code/expected";
import type { Casing, Description, Shape, TemplateShape } from "../shape";
import { describeConstant } from "./describe-class";
import { bare, describeIntersection, describeObject, NEVER, type Describer } from "./describe-object";
import { rejectErased } from "./erased";
import { isThisType, isUnresolved } from "./internals";
import { literalOf, membersOfIntersection } from "./kinds";
import type { References } from "./references";
import { sortMembers, typeText } from "./type-text";

type Type = TypeScript.Type;

/** Limits for a type that unfolds without end, as `Nest<T> = { next: Nest<T[]> }` does. */
const MOST_TYPES = 20_000;
const MOST_DEPTH = 400;

/** Describes a concrete type. `onFile` hears of each file that declares a part of it. */
export function describe(
  typing: Typing,
  root: Type,
  references: References,
  onFile: (file: TypeScript.SourceFile) => void,
): Description {
  const { ts, checker } = typing;
  const shapes = new Map<Type, Shape>();
  const types = new Map<Shape, Type>();
  let depth = 0;
  let isTrying = false;
  const describer: Describer = {
    typing,
    references,
    shapeOf(type) {
      const known = shapes.get(type);
      if (known) return known;
      if (shapes.size > MOST_TYPES || depth > MOST_DEPTH)
        throw new TypeBailout(endlessType(checker.typeToString(root)));
      for (const symbol of [type.symbol, type.aliasSymbol])
        symbol?.declarations?.forEach((it) => onFile(it.getSourceFile()));
      // It is filled in afterwards, so that a recursive type can refer to it.
      const shape = {} as Shape;
      shapes.set(type, shape);
      types.set(shape, type);
      depth++;
      Object.assign(shape, describeOnce(describer, type));
      depth--;
      return shape;
    },
    attempt(describePart) {
      // Only the outermost gives up, or an endless type would be tried again at every level.
      if (isTrying) return describePart();
      const before = { size: shapes.size, depth };
      isTrying = true;
      const result = answer(describePart);
      isTrying = false;
      if (result.ok) return result.value;
      for (const type of [...shapes.keys()].slice(before.size)) shapes.delete(type);
      depth = before.depth;
      return undefined;
    },
  };
  return {
    root: describer.shapeOf(root),
    nameOf: (shape) => (types.has(shape) ? typeText(typing, types.get(shape)!) : expectedText(shape)),
    withoutUndefined(shape) {
      const type = types.get(shape)!;
      if (!type.isUnion()) return shape;
      const defined = checker.getNonNullableType(type);
      const hasNull = type.types.some((it) => it.flags & ts.TypeFlags.Null);
      return describer.shapeOf(hasNull ? checker.getNullableType(defined, ts.TypeFlags.Null) : defined);
    },
  };
}

function describeOnce(describer: Describer, type: Type): Shape {
  const { typing, shapeOf } = describer;
  const { ts, checker } = typing;
  const has = (flags: TypeScript.TypeFlags): boolean => (type.flags & flags) !== 0;
  const { TypeFlags } = ts;

  if (isUnresolved(typing, type)) throw new TypeBailout(unresolvedType(undefined));
  if (has(TypeFlags.Any | TypeFlags.Unknown)) return { kind: "anything" };
  if (has(TypeFlags.Never)) return NEVER;
  if (has(TypeFlags.String)) return { kind: "typeof", name: "string" };
  if (has(TypeFlags.Number)) return { kind: "typeof", name: "number" };
  if (has(TypeFlags.BigInt)) return { kind: "typeof", name: "bigint" };
  if (has(TypeFlags.Boolean)) return { kind: "typeof", name: "boolean" };
  if (has(TypeFlags.ESSymbol)) return { kind: "typeof", name: "symbol" };
  if (has(TypeFlags.NonPrimitive)) return bare("object");
  const literal = literalOf(typing, type);
  if (literal) return { kind: "literal", ...literal };
  if (has(TypeFlags.Union)) return describeUnion(describer, type as TypeScript.UnionType);
  if (has(TypeFlags.Intersection)) return describeIntersection(describer, type as TypeScript.IntersectionType);
  if (has(TypeFlags.Object)) return describeObject(describer, type);
  if (has(TypeFlags.TemplateLiteral)) return describeTemplate(describer, type as TypeScript.TemplateLiteralType);
  if (has(TypeFlags.StringMapping)) {
    const cased: Shape = { kind: "cased", casings: [] };
    let inner = type;
    for (; inner.flags & TypeFlags.StringMapping; inner = (inner as TypeScript.StringMappingType).type)
      cased.casings.unshift(inner.symbol.name as Casing);
    return inner.flags & (TypeFlags.String | TypeFlags.Any)
      ? cased
      : { kind: "intersection", members: [shapeOf(inner), cased] };
  }
  if (has(TypeFlags.UniqueESSymbol | TypeFlags.Enum)) {
    // An enum with no members, or a member that is computed.
    if (type.symbol.flags & ts.SymbolFlags.Enum && !type.symbol.exports?.size) return NEVER;
    return describeConstant(describer, type, computedValueOf(typing, type));
  }
  // `NoInfer<T>` and `this` stand for another type.
  if (has(TypeFlags.Substitution)) return sameAs(shapeOf((type as TypeScript.SubstitutionType).baseType));
  if (isThisType(type)) return sameAs(shapeOf(checker.getDeclaredTypeOfSymbol(type.symbol)));
  if (has(TypeFlags.TypeParameter)) rejectErased(typing, type);
  throw new TypeBailout((has(TypeFlags.Instantiable) ? stillGeneric : noRunTimeForm)(typeText(typing, type)));
}

/** The symbol of a unique symbol or of a computed enum member. An enum of one member is that member's type. */
export function computedValueOf({ ts }: Typing, { symbol }: Type): TypeScript.Symbol {
  return (symbol.flags & ts.SymbolFlags.Enum && symbol.exports?.values().next().value) || symbol;
}

/** The other shape may not be filled in yet, so it cannot be copied. */
function sameAs(shape: Shape): Shape {
  return { kind: "intersection", members: [shape] };
}

function describeUnion({ typing, shapeOf }: Describer, type: TypeScript.UnionType): Shape {
  const { ts, checker } = typing;
  const booleans = type.types.filter((it) => it.flags & ts.TypeFlags.BooleanLiteral);
  const types =
    booleans.length > 1 ? [checker.getBooleanType(), ...type.types.filter((it) => !booleans.includes(it))] : type.types;
  const literals = new Set<unknown>();
  const members = sortMembers(typing, types)
    .map(shapeOf)
    .filter((it) => it.kind !== "literal" || (!literals.has(it.value) && literals.add(it.value)));
  // For literals, the values say more than a name.
  const name = members.some((it) => it.kind !== "literal" && it.kind !== "typeof") ? type.aliasSymbol?.name : undefined;
  return { kind: "union", name, members };
}

function describeTemplate({ typing, shapeOf }: Describer, type: TypeScript.TemplateLiteralType): TemplateShape {
  const { TypeFlags } = typing.ts;
  const holes = type.types.map((hole): Shape => {
    const parts = membersOfIntersection(hole);
    if (parts.some((it) => it.flags & TypeFlags.Number)) return { kind: "numeral", of: "number" };
    return parts.some((it) => it.flags & TypeFlags.BigInt) ? { kind: "numeral", of: "bigint" } : shapeOf(hole);
  });
  return { kind: "template", name: typeText(typing, type), texts: type.texts, holes };
}
