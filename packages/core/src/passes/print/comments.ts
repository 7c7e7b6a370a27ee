// The comments of a changed statement: each stays once, also if the node that it stood at is gone.
import type * as t from "@babel/types";
import { inlinedAtOf } from "../../ir/inlined-at";
import { COMMENT_PLACES } from "../../syntax/annotations";
import { statementsIn } from "../../syntax/flow";
import type { Unit } from "../../ir/unit";
import { hasAnyTag } from "../../policy/filter";
import { walk } from "../../syntax/walk";
import { isAnnotation } from "./annotations";

/** An annotation for tools speaks of one call, and must not move to another. */
function isAboutItsNode(comment: t.Comment): boolean {
  return isAnnotation(comment) || hasAnyTag(comment.value);
}

/** `wanted` are the comments inside the source statement that should be printed with it. Gives those that found no place. */
export function placeComments({ holder, source }: Unit, wanted: t.Comment[]): t.Comment[] {
  const lost = new Set(wanted);
  const allowed = new Set(wanted);
  const anchors: [offset: number, statement: t.Statement][] = [];
  const isWrittenHere = (node: t.Node): boolean => node.loc?.filename === source?.loc?.filename && !!node.loc;
  walk(holder, (node) => {
    for (const place of COMMENT_PLACES) {
      if (!node[place]) continue;
      node[place] = node[place].filter((comment) => allowed.has(comment));
      for (const comment of node[place]) lost.delete(comment);
    }
  });
  if (lost.size === 0) return [];

  const offsetOf = (statement: t.Statement): number => {
    let offset = Infinity;
    walk(statement, (node) => {
      const isInside =
        isWrittenHere(node) && node.loc!.start.index >= source!.start! && node.loc!.end.index <= source!.end!;
      if (isInside) offset = Math.min(offset, node.loc!.start.index);
      return !isInside || typeof inlinedAtOf(node) === "object";
    });
    return offset;
  };
  walk(holder, (node) => {
    for (const statement of statementsIn(node) ?? []) anchors.push([offsetOf(statement), statement]);
  });
  anchors.sort((a, b) => a[0] - b[0]);
  let next = 0;
  const homeless: t.Comment[] = [];
  for (const comment of lost) {
    if (isAboutItsNode(comment)) continue;
    while (next < anchors.length && anchors[next][0] < comment.start!) next++;
    const [offset, statement] = anchors[next] ?? [Infinity];
    if (offset === Infinity) homeless.push(comment);
    else
      statement.leadingComments = [...(statement.leadingComments ?? []), comment].sort((a, b) => a.start! - b.start!);
  }
  return homeless;
}
