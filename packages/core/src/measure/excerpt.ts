/** So far a line is followed beyond the range, which keeps the excerpts of a minified file short. */
const REACH = 160;

/** The lines that hold a range, without the indentation that they share. */
export function excerptOf(text: string, start: number, end: number): string {
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split(/[\r\n]/)
    .at(-1)!;
  const [after] = text.slice(end, end + REACH).split(/[\r\n]/, 1);
  const lines = (before + text.slice(start, end) + after).split(/\r\n|[\r\n]/).filter((line) => line.trim());
  const indent = lines.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join("\n");
}
