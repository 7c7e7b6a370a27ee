// `total = base + sum(xs, f);` may become `const left = base; for (…) …; total = left + result;`. What became of
// `total = base +` is part of no expansion, yet the call caused it. So the statement around a call is attributed to it.
import { isClassProperty, isMethod, isStatement, type Node } from "@babel/types";
import type { SourceText } from "../diagnostics/span";
import { parseText } from "../syntax/parse";
import { forEachChild, walk } from "../syntax/walk";
import { innermostOf, type Extent, type Range } from "./ranges";
import { inlinedAtOf, writtenCallOf } from "../ir/inlined-at";

/** The outermost ranges, and the statements or class members that hold them, each labelled as the first range in it. */
export function surroundingsOf<Label>(source: SourceText, ranges: Range<Label>[]): Range<Label>[] {
  if (ranges.length === 0) return [];
  const statements: Range<Extent>[] = [];
  walk(parseText(source.text, source.file).program, (node) => {
    if (!isStatement(node) && !isMethod(node) && !isClassProperty(node)) return;
    const offsets = { start: node.start!, end: node.end! };
    statements.push({ ...offsets, label: offsets });
  });
  const statementAround = innermostOf(statements);

  const outermost: Range<Label>[] = [];
  const taken = new Map<Extent, Range<Label>>();
  for (const range of ranges.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (range.start < (outermost.at(-1)?.end ?? 0)) continue;
    outermost.push(range);
    const statement = statementAround(range.start, range.end);
    if (statement && !taken.has(statement)) taken.set(statement, { ...statement, label: range.label });
  }
  return [...taken.values(), ...outermost];
}

/** The type markers in the file's own code. A check has the position of the marker that it replaced. */
export function markersOf(source: SourceText, program: Node): Range<"checks">[] {
  const markers: Range<"checks">[] = [];
  walk(program, (node) => {
    if (inlinedAtOf(node) !== "checks") return;
    const written = isStatement(node) ? undefined : positionIn(source, node);
    if (written) markers.push({ ...written, label: "checks" });
    return false;
  });
  return markers;
}

/** The source range that a node of the output came from. For a generated node, the range that spans those of its children. */
export function originOf(node: Node, source: SourceText): Extent | undefined {
  const inlinedAt = inlinedAtOf(node);
  if (typeof inlinedAt === "object") return writtenCallOf(inlinedAt).span;
  if (inlinedAt || typeof node.start === "number") return positionIn(source, node);
  let whole: Extent | undefined;
  forEachChild(node, (child) => {
    const part = originOf(child, source);
    if (!part) return;
    const { start, end } = whole ?? part;
    whole = { start: Math.min(start, part.start), end: Math.max(end, part.end) };
  });
  return whole ?? positionIn(source, node);
}

function positionIn(source: SourceText, { loc }: Node): Extent | undefined {
  return loc?.filename === source.file ? { start: loc.start.index, end: loc.end.index } : undefined;
}
