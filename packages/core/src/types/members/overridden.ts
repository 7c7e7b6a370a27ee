import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import type { MemberOrigin } from "../oracle";
import type { TypeQueries } from "../program/queries";
import { nodeAt, type Typing } from "../program/typing";
import { isAmbient, membersOfIntersection } from "../describe/kinds";
import { originOf } from "./origin";

/** The inline member of a base class that a method, accessor, field or parameter property replaces. */
export function overriddenBy(queries: TypeQueries, typing: Typing, span: Span): MemberOrigin | undefined {
  const { ts, checker } = typing;
  const key = nodeAt(typing, span);
  const member = ts.findAncestor(key, (it) => ts.isClassElement(it) || ts.isParameter(it));
  const holder = member && ts.findAncestor(member, ts.isClassLike);
  const base = holder?.heritageClauses?.find((it) => it.token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  if (!base || !(ts.isIdentifier(key) || ts.isStringLiteralLike(key)) || isAmbient(typing, member!)) return undefined;

  const isStatic = ts.getCombinedModifierFlags(member as TypeScript.Declaration) & ts.ModifierFlags.Static;
  const inherited = checker.getApparentType(checker.getTypeAtLocation(isStatic ? base.expression : base));
  return membersOfIntersection(inherited)
    .flatMap((it) => checker.getPropertyOfType(it, key.text) ?? [])
    .map((property) => originOf(queries, typing, property))
    .find(Boolean);
}
