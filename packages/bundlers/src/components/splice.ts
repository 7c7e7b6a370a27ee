// The scripts of a component share their imports and types, so they are compiled as one module. In it the markup is
// blank, so that all positions hold, and a statement of ours ends each script.
//
//   <script>a()</script><p/><script setup>b()</script>  →  ________a();ꙮꙮꙮ;______________________b()⏎;ꙮꙮꙮ;
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceMap } from "@inline-ts/core";
import type { Range } from "./parse";

const END = "ꙮꙮꙮ";

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

export function joinScripts(text: string, scripts: Range[]): string {
  const parts = scripts.map(({ start, end }, index) => {
    const before = text.slice(scripts[index - 1]?.end ?? 0, start);
    if (index === 0) return blank(before) + text.slice(start, end);
    // It takes the place of the next `<script`, since the last script may end in a line comment.
    const at = before.lastIndexOf("<script");
    const mark = before.slice(0, at).includes("\n") ? `;${END};` : `\n;${END};`;
    return blank(before.slice(0, at)) + mark + blank(before.slice(at + mark.length)) + text.slice(start, end);
  });
  return `${parts.join("")}\n;${END};\n`;
}

/** A segment of a map, without its column in the output. */
type Origin = [source: number, line: number, column: number];

/** Text with the origins of some of its offsets. */
interface Mapped {
  text: string;
  origins: [offset: number, origin: Origin][];
}

const lineStartsOf = (text: string): number[] => [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];

function mappedToItself(text: string): Mapped {
  const starts = lineStartsOf(text);
  const origins = text
    .split("\n")
    .flatMap((content, line) =>
      [...content.matchAll(/\w+|\S/g)].map(({ index }): Mapped["origins"][0] => [
        starts[line] + index,
        [0, line, index],
      ]),
    );
  return { text, origins };
}

function mappedBy(text: string, map: SourceMap): Mapped {
  const starts = lineStartsOf(text);
  const origins = decodedMappings(new TraceMap(map)).flatMap((segments, line) =>
    segments
      .filter((segment) => segment.length > 1)
      .map((segment): Mapped["origins"][0] => [starts[line] + segment[0], segment.slice(1, 4) as Origin]),
  );
  return { text, origins };
}

function slice({ text, origins }: Mapped, start: number, end = text.length): Mapped {
  const inside = origins.filter(([offset]) => offset >= start && offset < end);
  return { text: text.slice(start, end), origins: inside.map(([offset, origin]) => [offset - start, origin]) };
}

/** Drops the blanks that stood for markup. A `</script` in a pasted string would end the element. */
function asScript(piece: Mapped): Mapped[] {
  const { text, origins } = slice(piece, piece.text.search(/\S|$/), piece.text.replace(/\s;$/, "").trimEnd().length);
  const newLine = { text: "\n", origins: [] };
  return text ? [newLine, { text: text.replace(/<(?=\/script)/gi, "<\\"), origins }, newLine] : [];
}

function concatenate(pieces: Mapped[], { sources, sourcesContent }: SourceMap): { code: string; map: SourceMap } {
  const code = pieces.map(({ text }) => text).join("");
  const starts = lineStartsOf(code);
  const map = new GenMapping();
  sources.forEach((source, index) => setSourceContent(map, source, sourcesContent[index]));
  let [base, line] = [0, 0];
  for (const { text, origins } of pieces) {
    for (const [offset, [source, ...position]] of origins) {
      while (starts[line + 1] <= base + offset) line++;
      addSegment(map, line, base + offset - starts[line], sources[source], ...position);
    }
    base += text.length;
  }
  return { code, map: { version: 3, names: [], sources, sourcesContent, mappings: toEncodedMap(map).mappings } };
}

/** Puts the compiled module back into the component. `map` leads from that module to `text`, its first source. */
export function spliceScripts(
  text: string,
  scripts: Range[],
  compiled: string,
  map: SourceMap,
): { code: string; map: SourceMap } {
  const [markup, module] = [mappedToItself(text), mappedBy(compiled, map)];
  const ends = [...compiled.matchAll(new RegExp(`${END};`, "g"))].map(({ index }) => index);
  if (ends.length !== scripts.length)
    throw new Error(`inline-ts cannot tell where the scripts of ${map.sources[0]} end.`);
  const after = (index: number): number => (index < 0 ? 0 : ends[index] + END.length + 1);
  // The helpers come last. Either script may use them, and they may read the variables of either.
  const helpers = asScript(slice(module, after(ends.length - 1)));
  const pieces = scripts.flatMap(({ start }, index) => [
    slice(markup, scripts[index - 1]?.end ?? 0, start),
    ...asScript(slice(module, after(index - 1), ends[index])),
    ...helpers,
  ]);
  return concatenate([...pieces, slice(markup, scripts.at(-1)!.end)], map);
}
