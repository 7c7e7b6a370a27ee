import { positionOf, type Span } from "./span";

const BEFORE = 80;
const AFTER = 120;

/** The span's first line with carets under it. It reads that line alone, so it stays cheap in a huge or minified file. */
export function codeFrame({ source, start, end }: Span): string {
  const { line, column } = positionOf(source, start);
  const shown = Math.min(column - 1, BEFORE);
  const before = (shown < column - 1 ? "…" : "") + source.text.slice(start - shown, start);
  const [rest] = source.text.slice(start, start + AFTER).split(/[\n\r\u2028\u2029]/, 1);
  const carets = "^".repeat(Math.max(1, Math.min(end - start, rest.length)));
  const gutter = " ".repeat(String(line).length);
  return [
    `  ${line} | ${before}${rest}${rest.length === AFTER ? "…" : ""}`,
    `  ${gutter} | ${before.replace(/[^\t]/g, " ")}${carets}`,
  ].join("\n");
}
