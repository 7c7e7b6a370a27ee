// A debugger binds a breakpoint to the first code that maps to its line, so each expansion must start at its call.
import type * as t from "@babel/types";
import { positionOf, type Span } from "../../diagnostics/span";
import { isGenerated } from "../../ir/annotations";
import { block } from "../../ir/build";
import { chainOf, inlinedAtOf, type InlinedCall } from "../../ir/inlined-at";
import { statementsIn } from "../../syntax/flow";
import { isLoop } from "../../syntax/kinds";
import { forEachChild, morph, someNode } from "../../syntax/walk";

function locationOf({ source, start, end }: Span): t.SourceLocation {
  const at = (index: number): t.SourceLocation["start"] => {
    const { line, column } = positionOf(source, index);
    return { line, column: column - 1, index };
  };
  return { start: at(start), end: at(end), filename: source.file, identifierName: undefined };
}

/** A debugger stops after the first word of these, so that word can stand for the call and take no stop from the body. */
function hasSpareKeyword(node: t.Node): boolean {
  return isLoop(node) || /Declaration$|^(?:Block|Labeled|Try)Statement$/.test(node.type);
}

/** Tells whether it has put braces around the statement. */
function startAt(statement: t.Node, call: t.SourceLocation, mayMoveKeyword: boolean): boolean {
  const isOnLine = ({ loc }: t.Node): boolean => loc?.start.line === call.start.line && loc.filename === call.filename;
  // The caller's own statement may have taken in the value of a call that was written before it.
  const isCallers = !isGenerated(statement) && !inlinedAtOf(statement);
  if (isCallers || someNode(statement, isOnLine)) return false;
  if (hasSpareKeyword(statement) || !statement.loc) {
    if (mayMoveKeyword) statement.loc = call;
    return false;
  }
  morph(statement, { ...block([{ ...statement } as t.Statement]), loc: call });
  return true;
}

/**
 * Maps the statements that we made to their call, and the start of each expansion too. A statement whose keyword is
 * mapped elsewhere is lost to coverage, hence `mayMoveKeywords`. The result takes the added braces away again.
 */
export function mapCallSites(root: t.Node, mayMoveKeywords: boolean): () => void {
  const heads = new Map<InlinedCall, t.Node>();
  const visit = (node: t.Node, statement: t.Node | undefined): void => {
    const inlinedAt = inlinedAtOf(node);
    if (statement && typeof inlinedAt === "object" && !heads.has(inlinedAt)) {
      for (const call of chainOf(inlinedAt)) if (!heads.has(call)) heads.set(call, statement);
    }
    if (node === statement && typeof inlinedAt === "object") node.loc ??= locationOf(inlinedAt.span);
    const listed = statementsIn(node);
    if (listed && node.type !== "SwitchCase") listed.forEach((inner) => visit(inner, inner));
    else forEachChild(node, (child) => visit(child, listed?.includes(child as t.Statement) ? child : statement));
  };
  visit(root, undefined);
  // Of the calls that start with one statement, the outermost comes last, and has the say.
  const outermost = new Map(
    [...heads].filter(([call]) => !call.inBodyOf).map(([call, statement]) => [statement, call]),
  );
  const braced = [...outermost].filter(([statement, call]) =>
    startAt(statement, locationOf(call.span), mayMoveKeywords),
  );
  for (const [, call] of braced) call.isInBraces = true;
  return () => braced.forEach(([statement]) => morph(statement, (statement as t.BlockStatement).body[0]));
}
