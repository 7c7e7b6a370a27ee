// The exact answer to what is marked: the tags in the comments of a syntax node.
import type * as t from "@babel/types";
import { TAG_NAMES, type TagName } from "./filter";

export interface Tag {
  name: TagName;
  /** The names that follow it, with commas between them. */
  names: string[];
  /** Further words, which are names only if the function has them. */
  more: string[];
  start: number;
  end: number;
}

const TAG = new RegExp(String.raw`(?<=^|[\s*])@(${TAG_NAMES.join("|")})(?=[\s*]|$)`, "g");
const WORD = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const OPERANDS = new RegExp(String.raw`^[ \t]+(${WORD}(?:[ \t]*,[ \t]*${WORD})*)((?:[ \t]+${WORD})*)`, "u");

function tagsIn(comment: t.Comment): Tag[] {
  if (comment.type !== "CommentBlock") return [];
  // An example in a doc comment is text.
  const prose = comment.value.replace(/```[^]*?```/g, (code) => " ".repeat(code.length));
  return [...prose.matchAll(TAG)].map((match) => {
    const [, names = "", more = ""] = OPERANDS.exec(prose.slice(match.index + match[0].length)) ?? [];
    const start = comment.start! + 2 + match.index;
    const words = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
    return {
      name: match[1] as TagName,
      names: words(names),
      more: words(more),
      start,
      end: start + match[0].length,
    };
  });
}

/** The comments that belong to a node: those before it, back to a blank line between two comments. */
export function commentsOf(node: t.Node): t.Comment[] {
  const comments = node.leadingComments ?? [];
  let first = comments.length - 1;
  while (first > 0 && comments[first].loc!.start.line - comments[first - 1].loc!.end.line < 2) first--;
  return comments.slice(first);
}

/** A cheap test of a file's text, which never misses a sealed class. */
export function mayHaveSealed(text: string): boolean {
  return text.includes("@sealed");
}

/** Whether the nodes that make up a class's declaration carry `@inline @sealed`. Alone, `@sealed` is TSDoc's tag. */
export function areSealed(nodes: t.Node[]): boolean {
  const words = nodes
    .flatMap(commentsOf)
    .flatMap(({ type, value }) => (type === "CommentBlock" ? value.split(/[\s*]+/) : []));
  return words.includes("@inline") && words.includes("@sealed");
}

export function tagsOf(node: t.Node): Tag[] {
  return node.leadingComments ? commentsOf(node).flatMap(tagsIn) : [];
}
