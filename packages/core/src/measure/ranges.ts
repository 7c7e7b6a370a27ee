import { countWhile } from "../base/search";
import type { Piece } from "./compact";

export interface Extent {
  start: number;
  end: number;
}

/** A part of a text, and what its bytes are attributed to. Two ranges are apart, or one holds the other. */
export interface Range<Label> extends Extent {
  label: Label;
}

/** Gives a function that finds the innermost range around a part of the text. Of equal ranges, that is the later one. */
export function innermostOf<Label>(ranges: Range<Label>[]): (start: number, end: number) => Label | undefined {
  const sorted = ranges.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const parents: number[] = [];
  function outwards(from: number, end: number): number {
    let at = from;
    while (at >= 0 && sorted[at].end < end) at = parents[at];
    return at;
  }
  sorted.forEach(({ end }, at) => parents.push(outwards(at - 1, end)));
  return (start, end) => sorted[outwards(countWhile(sorted, (range) => range.start <= start) - 1, end)]?.label;
}

/** Gives each piece to the innermost range that holds it. */
export function bytesByLabel<Label>(pieces: Piece[], ranges: Range<Label>[]): Map<Label, number> {
  const labelAt = innermostOf(ranges);
  const totals = new Map<Label, number>();
  for (const { offset, bytes } of pieces) {
    const label = labelAt(offset, offset + 1);
    if (label !== undefined) totals.set(label, (totals.get(label) ?? 0) + bytes);
  }
  return totals;
}

/** All the bytes that come from one part of the text. */
export function bytesBetween(pieces: Piece[], start: number, end: number): number {
  const countBefore = (limit: number): number => countWhile(pieces, ({ offset }) => offset < limit);
  return pieces.slice(countBefore(start), countBefore(end)).reduce((sum, { bytes }) => sum + bytes, 0);
}
