// The description of what is known by a run-time value: a class, a unique symbol, or a member of an enum with no literal.
// That value is used where it can be reached for certain, and the structure of the type where it cannot.
import type TypeScript from "typescript";
import type { Shape } from "../shape";
import {
  bare,
  collectionBehind,
  describeProperties,
  describeStructure,
  NEVER,
  type Describer,
} from "./describe-object";
import { declaredTypeOf, isClassInstance, isReference } from "./kinds";
import { keeperOf, propertiesInOrder, symbolKeyOf } from "./properties";
import { typeText } from "./type-text";

type Type = TypeScript.Type;

export function describeConstant({ typing, references }: Describer, type: Type, symbol: TypeScript.Symbol): Shape {
  const otherwise: Shape = { kind: "typeof", name: type.flags & typing.ts.TypeFlags.Enum ? "number" : "symbol" };
  const reach = references.reach(symbol);
  if (!reach) return otherwise;
  const { path, isInModule, isCertain } = reach;
  const name = typeText(typing, type);
  return isCertain
    ? { kind: "identical", name, path }
    : { kind: "declared", name, isClass: false, path, isInModule, otherwise };
}

/** A class, or an interface with a constructor of the same name. */
export function describeInstance(describer: Describer, type: Type): Shape {
  const { typing, references, attempt } = describer;
  const name = typing.checker.symbolToString(type.symbol);
  const reach = references.reach(type.symbol);
  const byShape = (): Shape => describeStructure(describer, type, { isClass: true });
  if (!reach) return references.areWanted ? byShape() : (attempt(byShape) ?? { ...bare("object"), isClass: true });

  const { path, isInModule } = reach;
  const file = type.symbol.valueDeclaration!.getSourceFile();
  // Where a platform lacks `HTMLElement`, nothing is one. A `declare class` may be no more than a way to write a type.
  const isOfPlatform =
    reach.isGlobal && (typing.program.isSourceFileDefaultLibrary(file) || !isClassInstance(typing, type));
  const mayBeAbsent = isOfPlatform && !/lib\.es(5|2015\.\w+)\.d\.ts$/.test(file.fileName);
  const instance: Shape =
    reach.isCertain || isOfPlatform
      ? { kind: "instance", name, path, mayBeAbsent }
      : { kind: "declared", name, isClass: true, path, isInModule, otherwise: attempt(byShape) ?? NEVER };
  const generic = (isClassInstance(typing, type) && attempt(() => typeArgumentParts(describer, type, name))) || [];
  return generic.length > 0 ? { kind: "intersection", members: [instance, ...generic] } : instance;
}

function orUndefined(shape: Shape): Shape {
  return { kind: "union", name: undefined, members: [shape, { kind: "literal", value: undefined }] };
}

/** What an instance's type arguments say about it: the public data whose types they change. */
function typeArgumentParts(describer: Describer, type: Type, name: string): Shape[] {
  const { typing, shapeOf } = describer;
  const { ts, checker } = typing;
  const declared = declaredTypeOf(typing, type);
  if (!isReference(typing, type) || !type.target.typeParameters?.length) return [];
  const collection = collectionBehind(typing, type);
  const isGenericData = (property: TypeScript.Symbol): boolean => {
    if (property.flags & ts.SymbolFlags.Method || keeperOf(typing, property) || symbolKeyOf(typing, property))
      return false;
    const given = checker.getTypeOfSymbol(property);
    const isChanged = given !== checker.getTypeOfSymbol(checker.getPropertyOfType(declared, property.name)!);
    return isChanged && checker.getNonNullableType(given).getCallSignatures().length === 0;
  };
  // Libraries carry a type in a field that has no value, such as `readonly _output!: T`. That says nothing against an instance.
  const properties = propertiesInOrder(typing, type)
    .filter(isGenericData)
    .flatMap((member) => {
      const isAsserted = !!(member.valueDeclaration as TypeScript.PropertyDeclaration | undefined)?.exclamationToken;
      return describeProperties(describer, [member])
        .filter(({ shape }) => shape.kind !== "anything")
        .map((it) => ({ ...it, mayBeUnset: true, shape: isAsserted ? orUndefined(it.shape) : it.shape }));
    });
  return [
    ...(collection ? [shapeOf(collection)] : []),
    ...(properties.length > 0 ? [{ ...bare("present"), name, properties }] : []),
  ];
}
