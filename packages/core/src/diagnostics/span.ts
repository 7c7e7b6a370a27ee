import { memo } from "../base/memo";
import { countWhile } from "../base/search";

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
  return memo(lineStartsBySource, source, () => {
    // Editors give a byte-order mark no column.
    const starts = [source.text.startsWith("\uFEFF") ? 1 : 0];
    for (const match of source.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) starts.push(match.index + match[0].length);
    return starts;
  });
}

export function positionOf(source: SourceText, offset: number): Position {
  const starts = lineStartsOf(source);
  const line = countWhile(starts, (start) => start <= offset) || 1;
  return { line, column: Math.max(offset - starts[line - 1], 0) + 1 };
}

/** Equal for two spans of the same text. */
export function keyOf({ source, start, end }: Span): string {
  return `${start}-${end} ${source.file}`;
}

/** With the name of a method of arrays, this stands for the file of its body, in messages and in the report. */
export const BUILT_IN_PLACE = "built-in Array.";

export const isBuiltInFile = (file: string): boolean => file.startsWith(BUILT_IN_PLACE);
