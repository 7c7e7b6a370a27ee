import path from "node:path";
import { formatDetails, type Diagnostic } from "@inline-ts/core";

/** A diagnostic as an editor shows it in `file`. One about another file, such as a tsconfig, stands at the top. */
export function shownIn(file: string, diagnostic: Diagnostic): { start: number; end: number; message: string } {
  const show = (other: string): string => path.relative(path.dirname(file), other).replaceAll(path.sep, "/");
  const { code, message, start, end, line, column } = diagnostic;
  const text = `${code}: ${message}\n${formatDetails({ ...diagnostic, frame: "" }, show)}`;
  return diagnostic.file === file
    ? { start, end, message: text }
    : { start: 0, end: 0, message: `${show(diagnostic.file)}:${line}:${column} ${text}` };
}
