import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import { noListOfKeys, notAClass, notLiterals } from "../../diagnostics/texts/types";
import { TYPE_MARKERS } from "../../graph/resolve/markers";
import { describedCode } from "../code";
import { Helpers } from "../code/helpers";
import { exportHelper } from "../code/support";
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
import { stringKeysOf } from "../describe/properties";
import { References } from "../describe/references";
import { typeArgumentAt } from "../describe/type-arguments";
import { compareDeclarations, sortMembers, typeText } from "../describe/type-text";
import { outlineOf, requireResolved } from "../describe/unresolved";

type Type = TypeScript.Type;
type ValueCode = (symbol: TypeScript.Symbol) => string;

export function markerCode(
  queries: TypeQueries,
  typing: Typing,
  marker: TypeMarker,
  call: Span,
  around: Bindings | undefined,
  unreachable: ReadonlySet<string> = new Set(),
): MarkerCode {
  const site = nodeAt(typing, call);
  const given = typeArgumentAt(typing, site, marker, { name: "T", index: 0 });
  const type = concrete(typing, given, around?.typesIn(typing, marker === "typeName") ?? new Map());
  const references = new References(typing, queries, unreachable, marker !== "typeOf");
  const helpers = new Helpers();
  const valueCode = (symbol: TypeScript.Symbol): string => {
    const { path, isInModule } = references.require(symbol);
    const isClass = marker === "classOf";
    return isInModule ? `${exportHelper(helpers, { name: symbol.name, path, isClass })}()` : pathCode(path);
  };

  const written = (): string => writtenText(typing, [call, ...(around?.calls ?? [])]);
  const codeOf = (): Pick<MarkerCode, "expression" | "helpers"> => {
    switch (marker) {
      case "typeName":
        return helpers.finish(literalCode(typeText(typing, type, written())));
      case "classOf":
        return helpers.finish(constructorCode(typing, type, valueCode));
      case "valuesOf":
        return helpers.finish(`[${valueCodes(typing, type, valueCode).join(", ")}]`);
      case "keysOf":
        return helpers.finish(`[${keysOf(typing, type, written()).map(literalCode).join(", ")}]`);
      default: {
        const description = describe(typing, type, references, (file) => {
          if (!typing.program.isSourceFileDefaultLibrary(file)) queries.dependOn(file);
        });
        return describedCode(marker, description, exactnessAt(typing, marker, site));
      }
    }
  };
  const code = codeOf();
  return {
    ...code,
    references: references.usedIn([code.expression, ...code.helpers.map((it) => it.declaration)].join()),
  };
}

/** The option `exact`, if the call shows it. Otherwise the code needs both checks. */
function exactnessAt({ ts }: Typing, marker: TypeMarker, site: TypeScript.Node): boolean | undefined {
  const place = (TYPE_MARKERS[marker] as readonly string[]).indexOf("options");
  if (place < 0) return false;
  if (!ts.isCallExpression(site) || site.arguments.some(ts.isSpreadElement)) return undefined;
  const options = site.arguments[place];
  if (!options) return false;
  const [only, other] = ts.isObjectLiteralExpression(options) ? options.properties : [];
  if (!only || other || !ts.isPropertyAssignment(only) || only.name.getText() !== "exact") return undefined;
  const { kind } = only.initializer;
  return kind === ts.SyntaxKind.TrueKeyword || (kind === ts.SyntaxKind.FalseKeyword ? false : undefined);
}

function keysOf(typing: Typing, type: Type, written: string): string[] {
  const { TypeFlags } = typing.ts;
  requireResolved(
    typing,
    [type.symbol, type.aliasSymbol].flatMap((symbol) => outlineOf(typing, symbol)),
  );
  const isObject = membersOfUnion(typing, type).every(
    ({ flags }) => flags & (TypeFlags.Object | TypeFlags.Intersection | TypeFlags.NonPrimitive),
  );
  const keys = stringKeysOf(typing, type, written);
  if (!isObject || (keys.length === 0 && type.getStringIndexType()))
    throw new TypeBailout(noListOfKeys(typeText(typing, type)));
  return keys;
}

/** The class that wraps the primitives of a type, if they are all of one kind. */
function wrapperOf(typing: Typing, type: Type): string | undefined {
  const { StringLike, NumberLike, BooleanLike, BigIntLike, ESSymbolLike, NonPrimitive } = typing.ts.TypeFlags;
  const wrappers = {
    String: StringLike,
    Number: NumberLike,
    Boolean: BooleanLike,
    BigInt: BigIntLike,
    Symbol: ESSymbolLike,
  };
  const members = membersOfUnion(typing, type);
  const areAll = (flags: TypeScript.TypeFlags): boolean =>
    members.length > 0 && members.every((member) => membersOfIntersection(member).some((it) => it.flags & flags));
  return type.flags & NonPrimitive ? "Object" : Object.entries(wrappers).find(([, flags]) => areAll(flags))?.[0];
}

function constructorCode(typing: Typing, type: Type, valueCode: ValueCode): string {
  const standard = standardNameOf(typing, type);
  if (typing.checker.isArrayType(type)) return "Array";
  if (standard === "ReadonlyMap" || standard === "ReadonlySet") return standard.replace("Readonly", "");
  if (hasConstructor(typing, type)) return valueCode(type.symbol);
  const wrapper = wrapperOf(typing, type);
  if (!wrapper) throw new TypeBailout(notAClass(typeText(typing, type)));
  return wrapper;
}

function valueCodes(typing: Typing, type: Type, valueCode: ValueCode): string[] {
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
    return valueCode(computedValueOf(typing, member));
  });
  return [...new Set(codes)];
}
