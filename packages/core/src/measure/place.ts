import type { Diagnostic } from "../diagnostics/diagnostic";
import { codeFrame } from "../diagnostics/frame";
import { positionOf, type Span } from "../diagnostics/span";

/** A span as plain data: enough to point a diagnostic at it once the file's text is gone. */
export type Place = Pick<Diagnostic, "file" | "line" | "column" | "start" | "end" | "frame">;

export function placeOf(span: Span): Place {
  const { source, start, end } = span;
  return { file: source.file, ...positionOf(source, start), start, end, frame: codeFrame(span) };
}
