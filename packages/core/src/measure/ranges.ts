import type { Piece } from "./compact";

/** A part of a text, and who answers for it. Two ranges are apart, or one holds the other. */
export interface Range<Label> {
  start: number;
  end: number;
  label: Label;
}

/** Gives each piece to the innermost range that holds it. */
export function bytesByLabel<Label>(pieces: Piece[], ranges: Range<Label>[]): Map<Label, number> {
  const waiting = ranges.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const open: Range<Label>[] = [];
  const totals = new Map<Label, number>();
  let next = 0;
  for (const { offset, bytes } of pieces) {
    while (next < waiting.length && waiting[next].start <= offset) open.push(waiting[next++]);
    while (open.length > 0 && open.at(-1)!.end <= offset) open.pop();
    const innermost = open.at(-1);
    if (innermost) totals.set(innermost.label, (totals.get(innermost.label) ?? 0) + bytes);
  }
  return totals;
}

/** All the bytes that come from one part of the text. */
export function bytesBetween(pieces: Piece[], start: number, end: number): number {
  let low = 0;
  let high = pieces.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pieces[middle].offset < start) low = middle + 1;
    else high = middle;
  }
  let bytes = 0;
  for (let at = low; at < pieces.length && pieces[at].offset < end; at++) bytes += pieces[at].bytes;
  return bytes;
}
