import type TypeScript from "typescript";
import type { Span } from "../diagnostics/span";
import { notAClass, notLiterals } from "../diagnostics/texts/types";
import { checkCode } from "./code";
import { literalCode, pathCode } from "./code/syntax";
import type { MarkerCode, TypeMarker } from "./oracle";
import type { Session } from "./program/session";
import { nodeAt, type Typing } from "./program/typing";
import { Refusal } from "./refusal";
import { concrete, writtenText, type Bindings } from "./types/bindings";
import { standardNameOf } from "./types/built-ins";
import { computedValueOf, describe } from "./types/describe";
import { hasConstructor } from "./types/describe-object";
import { literalOf, membersOfUnion } from "./types/kinds";
import { References } from "./types/references";
import { typeArgumentAt } from "./types/type-arguments";
import { compareDeclarations, sortMembers, typeText } from "./types/type-text";

type Type = TypeScript.Type;

export function markerCode(
  session: Session,
  typing: Typing,
  marker: TypeMarker,
  call: Span,
  around: Bindings | undefined,
): MarkerCode {
  const given = typeArgumentAt(typing, nodeAt(typing, call), marker, { name: "T", index: 0 });
  const type = concrete(typing, given, around?.typesIn(typing) ?? new Map());
  const references = new References(typing, session);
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
        if (!typing.program.isSourceFileDefaultLibrary(file)) session.dependOn(file);
      });
      return { ...checkCode(marker, shape), references: references.all };
    }
  }
}

function constructorCode(typing: Typing, type: Type, references: References): string {
  const standard = standardNameOf(typing, type);
  if (typing.checker.isArrayType(type)) return "Array";
  if (standard === "ReadonlyMap" || standard === "ReadonlySet") return standard.replace("Readonly", "");
  if (!hasConstructor(typing, type)) throw new Refusal(notAClass(typeText(typing, type)));
  return pathCode(references.pathTo(type.symbol));
}

function valueCodes(typing: Typing, type: Type, references: References): string[] {
  const { TypeFlags } = typing.ts;
  const isEmptyEnum = type.flags & TypeFlags.Enum && type.symbol.exports?.size === 0;
  const members = isEmptyEnum ? [] : membersOfUnion(typing, type);
  const ofEnums = members
    .filter((it) => it.flags & TypeFlags.EnumLike)
    .sort((a, b) => compareDeclarations(a.symbol, b.symbol));
  const others = sortMembers(
    typing,
    members.filter((it) => !(it.flags & TypeFlags.EnumLike)),
  );
  const codes = [...ofEnums, ...others].map((member) => {
    // A branded literal is its base.
    const literal = (member.isIntersection() ? member.types : [member])
      .map((it) => literalOf(typing, it))
      .find(Boolean);
    if (literal) return literalCode(literal.value);
    if (!(member.flags & (TypeFlags.Enum | TypeFlags.UniqueESSymbol)))
      throw new Refusal(notLiterals(typeText(typing, type)));
    return pathCode(references.pathTo(computedValueOf(typing, member)));
  });
  return [...new Set(codes)];
}
