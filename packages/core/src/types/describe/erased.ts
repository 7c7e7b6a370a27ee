// Finds the type parameter that keeps a type from being concrete.
import path from "node:path";
import type TypeScript from "typescript";
import { erasedParameter } from "../../diagnostics/texts/types";
import type { Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import { instantiate, keysOfMappedType } from "./internals";
import { isTaggedInline, isReference, nameOfDeclaration, objectFlagsOf } from "./kinds";

type Type = TypeScript.Type;

/** A type may unfold without end. What lies beyond is rejected when it is described. */
const MOST_TYPES = 2000;

/** The type parameters that a type may mention. For an object type, the checker gives every parameter in scope. */
function parametersInScopeOf(typing: Typing, type: Type): Type[] {
  const found: Type[] = [];
  instantiate(typing, type, (parameter) => {
    found.push(parameter);
    return parameter;
  });
  return found;
}

function partsOf(typing: Typing, type: Type): readonly Type[] {
  const { ts, checker } = typing;
  if (type.isUnionOrIntersection()) return type.types;
  if (isReference(typing, type)) return checker.getTypeArguments(type).slice(type.target.outerTypeParameters?.length);
  const keys = objectFlagsOf(typing, type) & ts.ObjectFlags.Mapped ? keysOfMappedType(type) : undefined;
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return [
    ...(keys ? [keys] : []),
    ...[...type.getProperties(), ...signatures.flatMap((it) => it.parameters)].map((it) => checker.getTypeOfSymbol(it)),
    ...signatures.map((it) => it.getReturnType()),
    ...checker.getIndexInfosOfType(type).map((it) => it.type),
  ];
}

export function rejectErased(typing: Typing, parameter: Type): never {
  const { ts } = typing;
  const declaration = parameter.symbol.declarations?.[0];
  const holder = declaration?.parent;
  const owner = holder && ts.isJSDocTemplateTag(holder) ? holder.parent.parent : holder;
  const name = owner && nameOfDeclaration(typing, owner);
  if (owner && ts.isClassLike(owner))
    throw new TypeBailout(erasedParameter(parameter.symbol.name, { kind: "type", name }));
  const commented = owner && ts.isVariableDeclaration(owner.parent) ? owner.parent.parent : owner;
  const isInline = commented !== undefined && isTaggedInline(commented);
  const at = declaration && { file: path.normalize(declaration.getSourceFile().fileName), offset: declaration.end };
  throw new TypeBailout(erasedParameter(parameter.symbol.name, { kind: "function", name, isInline, at }));
}

export function requireConcrete(typing: Typing, root: Type): void {
  const suspects = new Set(parametersInScopeOf(typing, root));
  const types = new Set(suspects.size > 0 ? [root] : []);
  for (const type of types) {
    const parameter = parametersInScopeOf(typing, type).find((it) => suspects.has(it));
    if (!parameter) continue;
    if (type.flags & typing.ts.TypeFlags.Instantiable) rejectErased(typing, parameter);
    if (types.size < MOST_TYPES) for (const part of partsOf(typing, type)) types.add(part);
  }
}
