/** The text of one file. */
export interface SourceText {
  /** An absolute path. */
  readonly file: string;
  readonly text: string;
}

/** A range of a file's text, in UTF-16 offsets. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

const lineStartsBySource = new WeakMap<SourceText, number[]>();

function lineStartsOf(source: SourceText): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    // Editors give a byte-order mark no column.
    starts = [source.text.startsWith("\uFEFF") ? 1 : 0];
    for (const match of source.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) starts.push(match.index + match[0].length);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}

export function positionOf(source: SourceText, offset: number): Position {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: Math.max(offset - starts[low], 0) + 1 };
}

/** Equal for two spans of the same text. */
export function keyOf({ source, start, end }: Span): string {
  return `${start}-${end} ${source.file}`;
}
