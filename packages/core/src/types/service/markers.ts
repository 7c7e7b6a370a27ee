import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import { notAClass, notLiterals } from "../../diagnostics/texts/types";
import { checkCode } from "../code";
import { literalCode, pathCode } from "../code/syntax";
import type { MarkerCode, TypeMarker } from "../oracle";
import type { TypeQueries } from "../program/queries";
import { nodeAt, type Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import { concrete, writtenText, type Bindings } from "../describe/bindings";
import { standardNameOf } from "../describe/built-ins";
import { computedValueOf, describe } from "../describe/describe";
import { hasConstructor } from "../describe/describe-object";
import { literalOf, membersOfIntersection, membersOfUnion } from "../describe/kinds";
import { References } from "../describe/references";
import { typeArgumentAt } from "../describe/type-arguments";
import { compareDeclarations, sortMembers, typeText } from "../describe/type-text";

type Type = TypeScript.Type;

export function markerCode(
  queries: TypeQueries,
  typing: Typing,
  marker: TypeMarker,
  call: Span,
  around: Bindings | undefined,
): MarkerCode {
  const given = typeArgumentAt(typing, nodeAt(typing, call), marker, { name: "T", index: 0 });
  const type = concrete(typing, given, around?.typesIn(typing) ?? new Map());
  const references = new References(typing, queries);
  const plain = (expression: string): MarkerCode => ({ expression, helpers: [], references: references.all });

  switch (marker) {
    case "typeName":
      return plain(literalCode(typeText(typing, type, writtenText(typing, [call, ...(around?.calls ?? [])]))));
    case "classOf":
      return plain(constructorCode(typing, type, references));
    case "valuesOf":
      return plain(`[${valueCodes(typing, type, references).join(", ")}]`);
    default: {
      const shape = describe(typing, type, references, (file) => {
        if (!typing.program.isSourceFileDefaultLibrary(file)) queries.dependOn(file);
      });
      return { ...checkCode(marker, shape), references: references.all };
    }
  }
}

function constructorCode(typing: Typing, type: Type, references: References): string {
  const standard = standardNameOf(typing, type);
  if (typing.checker.isArrayType(type)) return "Array";
  if (standard === "ReadonlyMap" || standard === "ReadonlySet") return standard.replace("Readonly", "");
  if (!hasConstructor(typing, type)) throw new TypeBailout(notAClass(typeText(typing, type)));
  return pathCode(references.pathTo(type.symbol));
}

function valueCodes(typing: Typing, type: Type, references: References): string[] {
  const { TypeFlags } = typing.ts;
  const isEmptyEnum = type.flags & TypeFlags.Enum && type.symbol.exports?.size === 0;
  const members = isEmptyEnum ? [] : membersOfUnion(typing, type);
  const ofEnums = members
    .filter((it) => it.flags & TypeFlags.EnumLike)
    .sort((a, b) => compareDeclarations(a.symbol, b.symbol));
  const others = members.filter((it) => !(it.flags & TypeFlags.EnumLike));
  const codes = [...ofEnums, ...sortMembers(typing, others)].map((member) => {
    // A branded literal is its base.
    const literal = membersOfIntersection(member)
      .map((it) => literalOf(typing, it))
      .find(Boolean);
    if (literal) return literalCode(literal.value);
    if (!(member.flags & (TypeFlags.Enum | TypeFlags.UniqueESSymbol)))
      throw new TypeBailout(notLiterals(typeText(typing, type)));
    return pathCode(references.pathTo(computedValueOf(typing, member)));
  });
  return [...new Set(codes)];
}
