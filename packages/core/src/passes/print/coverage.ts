// Comments for coverage tools, which count the code that they are given and not the code that was written.
import type * as t from "@babel/types";
import { isGenerated } from "../../ir/annotations";
import { chainOf, inlinedAtOf } from "../../ir/inlined-at";
import type { Unit } from "../../ir/unit";
import { statementsIn } from "../../syntax/flow";
import { isFunction, isMember } from "../../syntax/kinds";
import { morph, someNode, walk } from "../../syntax/walk";

const IGNORES_NEXT = /^\s*(?:istanbul|v8|c8)\s+ignore\s+next\b/;

export const ignoresNext = ({ value }: t.Comment): boolean => IGNORES_NEXT.test(value);

function addComment(node: t.Node, value: string): void {
  node.leadingComments = [...(node.leadingComments ?? []), { type: "CommentBlock", value }];
}

/** The part of the file that a statement of the output was made from. */
function rangeOf(statement: t.Node, file: string): [start: number, end: number] {
  let [start, end] = [Infinity, -1];
  walk(statement, (node) => {
    const inlinedAt = inlinedAtOf(node);
    const span = typeof inlinedAt === "object" ? chainOf(inlinedAt).at(-1)!.span : undefined;
    const isOwn = !span && node.loc?.filename === file;
    if (span || isOwn) {
      start = Math.min(start, span?.start ?? node.loc!.start.index);
      end = Math.max(end, span?.end ?? node.loc!.end.index);
    }
    return !span;
  });
  return [start, end];
}

/** Repeats each `ignore next` of the source before all that its statement became, in every copy. */
export function repeatIgnoreComments({ source, holder }: Unit): void {
  const ignored: [node: t.Node, comment: t.Comment][] = [];
  walk(source!, (node) => {
    const comment = node.leadingComments?.find(ignoresNext);
    if (comment && /Statement$|Declaration$/.test(node.type)) ignored.push([node, comment]);
  });
  if (ignored.length === 0) return;
  const file = source!.loc!.filename;
  const covered = new Set<t.Node>();
  walk(holder, (node) => {
    for (const statement of statementsIn(node) ?? []) {
      const inlinedAt = inlinedAtOf(statement);
      const calls = typeof inlinedAt === "object" ? chainOf(inlinedAt).filter(({ inBodyOf }) => !inBodyOf) : [];
      const own = statement.loc?.filename === file ? [[statement.loc.start.index, statement.loc.end.index]] : [];
      const ranges = [rangeOf(statement, file), ...own, ...calls.map(({ span }) => [span.start, span.end])];
      const isWithin = ({ start, end }: t.Node): boolean => ranges.some(([a, b]) => start! <= a && a <= b && b <= end!);
      const comment = ignored.find(([written]) => isWithin(written))?.[1];
      if (!comment) continue;
      covered.add(statement);
      statement.leadingComments = statement.leadingComments?.filter((other) => other !== comment);
      addComment(statement, comment.value.replaceAll("*/", "* /"));
    }
    return !covered.has(node);
  });
}

/** Names and reads of properties run no code that coverage counts. */
const isWritten = (node: t.Node): boolean =>
  !isGenerated(node) && !isMember(node) && !/^(?:Identifier|ThisExpression|BlockStatement)$/.test(node.type);
const isOurs = (node: t.Node | null | undefined): boolean => !node || !someNode(node, isWritten);
const isBranch = (node: t.Node): boolean =>
  /^(?:IfStatement|ConditionalExpression|LogicalExpression|SwitchStatement|AssignmentPattern)$/.test(node.type);

function ignore(node: t.Node, what: "next" | "if" | "else" = "next"): void {
  // Strippers of types drop other comments.
  const text = ` istanbul ignore ${what} -- @preserve `;
  if (/Statement$|Declaration$|^SwitchCase$|Pattern$/.test(node.type)) return addComment(node, text);
  // At the start of a larger expression, the comment would be that one's.
  const expression = { ...node } as t.Expression;
  addComment(expression, text);
  morph(node, { type: "ParenthesizedExpression", expression });
}

/** Whether an `else` goes on to the guard of another class, whose body is to be counted. */
function isAnotherGuard(node: t.Node | null | undefined): boolean {
  return node?.type === "BlockStatement" ? isAnotherGuard(node.body[0]) : node?.type === "IfStatement" && !node.loc;
}

/** Keeps the branches that we made out of the count. One arm of an `if` around the user's code has to stay in it. */
export function ignoreGeneratedBranches(root: t.Node): void {
  const ignored = new Set<t.Node>();
  const skip = (node: t.Node): void => {
    ignored.add(node);
    ignore(node);
  };
  walk(root, (node) => {
    if (ignored.has(node)) return false;
    if (!isGenerated(node) || !(isBranch(node) || isFunction(node))) return true;
    // istanbul loses a comment before the value of a variable, so an expression has them at its operands.
    if (node.type === "ConditionalExpression") [node.consequent, node.alternate].filter(isOurs).forEach(skip);
    else if (node.type === "LogicalExpression") [node.left, node.right].filter(isOurs).forEach(skip);
    else if (isOurs(node)) skip(node);
    else if (node.type === "SwitchStatement") node.cases.filter(isOurs).forEach(skip);
    // One with a location was the user's `?:`.
    else if (node.type === "IfStatement" && !node.loc) {
      const isFallback = isOurs(node.test) && !isAnotherGuard(node.alternate);
      if (isOurs(node.consequent)) ignore(node, "if");
      else if (isOurs(node.alternate) || isFallback) ignore(node, "else");
    }
    return !ignored.has(node);
  });
}
