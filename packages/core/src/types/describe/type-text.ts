// The checker orders a union by when it first met each member, which differs from host to host and from run to run.
// All that reaches the output is put in an order of its own here.
import path from "node:path";
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { compareLiterals } from "../shape";
import { literalOf } from "./kinds";

type Type = TypeScript.Type;

function compareTexts(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/**
 * A type as TypeScript prints it. In a union, keywords come first and `null` and `undefined` last, as there; the others
 * follow their order in `written`, or else the alphabet.
 */
export function typeText({ ts, checker }: Typing, type: Type, written = ""): string {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope, IgnoreErrors } = ts.NodeBuilderFlags;
  const flags = NoTruncation | UseAliasDefinedOutsideCurrentScope | IgnoreErrors;
  const node = checker.typeToTypeNode(type, undefined, flags);
  if (!node) return checker.typeToString(type);
  const printer = ts.createPrinter({ removeComments: true });
  const file = ts.createSourceFile("type.ts", "", ts.ScriptTarget.Latest);
  const print = (it: TypeScript.Node): string => printer.printNode(ts.EmitHint.Unspecified, it, file);
  const words =
    written.match(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?[\w$.]+/g)?.map((it) => it.replaceAll("'", '"')) ?? [];

  const rank = (member: TypeScript.TypeNode, text: string): number => {
    if (text === "null" || text === "undefined") return words.length + 1;
    if (ts.isToken(member)) return -1;
    const place = words.indexOf(text.startsWith('"') ? text : (/-?[\w$.]+/.exec(text)?.[0] ?? ""));
    return place < 0 ? words.length : place;
  };
  const sort = (it: TypeScript.Node): TypeScript.Node => {
    const visited = ts.visitEachChild(it, sort, undefined);
    if (!ts.isUnionTypeNode(visited)) return visited;
    const members = visited.types
      .map((member) => ({ member, text: print(member) }))
      .map((entry) => ({ ...entry, rank: rank(entry.member, entry.text) }))
      .sort((a, b) => a.rank - b.rank || (a.rank < 0 ? 0 : compareTexts(a.text, b.text)));
    return ts.factory.createUnionTypeNode(members.map(({ member }) => member));
  };
  return print(sort(node)).replace(/\s*\n\s*/g, " ");
}

/** By file name, then by place in the file. What has no declaration comes last. */
export function compareDeclarations(a: TypeScript.Symbol | undefined, b: TypeScript.Symbol | undefined): number {
  const [first, second] = [a?.declarations?.[0], b?.declarations?.[0]];
  if (!first || !second) return Number(!first) - Number(!second);
  const fileOf = (node: TypeScript.Node): string => path.basename(node.getSourceFile().fileName);
  return compareTexts(fileOf(first), fileOf(second)) || first.pos - second.pos;
}

export function sortProperties(properties: TypeScript.Symbol[]): TypeScript.Symbol[] {
  return properties.toSorted((a, b) => compareDeclarations(a, b) || compareTexts(a.name, b.name));
}

/** Cheap tests first: keywords, then literals, then the rest. */
export function sortMembers(typing: Typing, members: readonly Type[]): Type[] {
  const { StructuredOrInstantiable } = typing.ts.TypeFlags;
  const entries = members.map((type) => {
    const literal = literalOf(typing, type);
    let text: string | undefined;
    const group = literal ? 1 : type.flags & StructuredOrInstantiable ? 2 : 0;
    return { type, literal, group, text: () => (text ??= typeText(typing, type)) };
  });
  entries.sort((a, b) => {
    if (a.literal && b.literal) return compareLiterals(a.literal.value, b.literal.value);
    return a.group - b.group || compareDeclarations(a.type.symbol, b.type.symbol) || compareTexts(a.text(), b.text());
  });
  return entries.map(({ type }) => type);
}
