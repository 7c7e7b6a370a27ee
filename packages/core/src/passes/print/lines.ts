// Printing that keeps each of the user's lines where it was, for tools that count lines and read no map.
import type * as t from "@babel/types";
import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { isGenerated } from "../../ir/annotations";
import { inlinedAtOf } from "../../ir/inlined-at";
import { COMMENT_PLACES } from "../../syntax/annotations";
import { walk } from "../../syntax/walk";
import type { PieceMap } from "./output";

/** The generator moves a column by one for a closing brace. */
const STRIDE = 4;

/**
 * The generator breaks lines by the same locations that it maps to. So each node gets a stand-in, whose line is the one
 * to print it on, counted from `firstLine`, and whose column numbers the true location. The result puts the true
 * locations back, in the tree and in the map.
 */
export function standInLocations(
  root: t.Node,
  written: t.SourceLocation | undefined,
  firstLine: number,
): (map: PieceMap | undefined) => PieceMap | undefined {
  const locations = new Map<t.Node, t.SourceLocation>();
  const places: { file: string; line: number; column: number }[] = [];
  const isWrittenHere = (loc: t.SourceLocation): boolean =>
    loc.filename === written?.filename && loc.start.index >= written.start.index && loc.end.index <= written.end.index;
  // The end of a call or of a lambda would take the generator past lines that another copy needs.
  const lineOf = (node: t.Node, end: "start" | "end"): number =>
    isWrittenHere(node.loc!) && !(end === "end" && (isGenerated(node) || inlinedAtOf(node)))
      ? node.loc![end].line - firstLine + 1
      : 1;

  walk(root, (node) => {
    for (const place of COMMENT_PLACES) node[place] &&= node[place].map((it) => onOneLine(it));
    const { loc } = node;
    if (!loc) return;
    const standIn = (end: "start" | "end"): t.SourceLocation["start"] => {
      places.push({ file: loc.filename.replaceAll("\\", "/"), ...loc[end] });
      return { line: lineOf(node, end), column: (places.length - 1) * STRIDE + STRIDE / 2, index: 0 };
    };
    locations.set(node, loc);
    node.loc = { ...loc, start: standIn("start"), end: standIn("end") };
  });

  return (map) => {
    for (const [node, loc] of locations) node.loc = loc;
    if (!map) return undefined;
    const { names, mappings } = map;
    const sources = [...new Set(places.map(({ file }) => file))];
    const corrected = ([at, source, , number, ...name]: SourceMapSegment): SourceMapSegment => {
      if (source === undefined) return [at];
      const { file, line, column } = places[Math.floor(number! / STRIDE)];
      const moved = Math.max(0, column + (number! % STRIDE) - STRIDE / 2);
      return [at, sources.indexOf(file), line - 1, moved, ...name] as SourceMapSegment;
    };
    return { sources, names, mappings: mappings.map((segments) => segments.map(corrected)) };
  };
}

const flattened = new WeakMap<t.Comment, t.Comment>();

/** A comment may have moved, so it must take no line of its own. Two nodes that share one still do. */
function onOneLine(comment: t.Comment): t.Comment {
  if (!flattened.has(comment)) {
    const value = comment.value.replaceAll("*/", "* /").replace(/\s*[\n\r\u2028\u2029]\s*/g, " ");
    flattened.set(comment, { type: "CommentBlock", value });
  }
  return flattened.get(comment)!;
}
