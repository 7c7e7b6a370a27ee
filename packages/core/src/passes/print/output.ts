// The text of the output, pieced together from kept source text and printed statements, with its map.
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../api";
import { helpersPathOf, ignoreListOf } from "../../base/source-maps";
import { positionOf, type SourceText } from "../../diagnostics/span";

/** What the generator knows of a piece that it printed. */
export interface PieceMap {
  sources: string[];
  names: string[];
  mappings: SourceMapSegment[][];
}

type Piece = { start: number; end: number } | { text: string; map?: PieceMap; isHelpers?: boolean };

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
const TOKEN = /[\p{ID_Continue}$#]+|\S/gu;

export class Output {
  private readonly pieces: Piece[] = [];

  constructor(private readonly source: SourceText) {}

  keep(start: number, end: number): void {
    if (end > start) this.pieces.push({ start, end });
  }

  write(text: string, map?: PieceMap): void {
    if (text) this.pieces.push({ text, map });
  }

  /** Code that stands for nothing in the source. The map makes it a source of its own, which debuggers step over. */
  writeHelpers(text: string): void {
    if (text) this.pieces.push({ text, isHelpers: true });
  }

  private textOf(piece: Piece): string {
    return "text" in piece ? piece.text : this.source.text.slice(piece.start, piece.end);
  }

  get code(): string {
    return this.pieces.map((piece) => this.textOf(piece)).join("");
  }

  /** `others` are the files whose bodies may have been pasted. */
  map(others: SourceText[]): SourceMap {
    const sources = [this.source];
    const names = new Map<string, number>();
    const lines: SourceMapSegment[][] = [[]];
    let column = 0;
    const sourceIndex = (name: string): number => {
      const source = others.find(({ file }) => file.replaceAll("\\", "/") === name) ?? this.source;
      return sources.includes(source) ? sources.indexOf(source) : sources.push(source) - 1;
    };
    const nameIndex = (name: string): number => names.get(name) ?? names.set(name, names.size).size - 1;

    for (const piece of this.pieces) {
      const map = "text" in piece ? piece.map : undefined;
      const indices = map?.sources.map(sourceIndex) ?? [];
      const helpers = "text" in piece && piece.isHelpers && { file: helpersPathOf(this.source.file), text: piece.text };
      const own = helpers ? sources.push(helpers) - 1 : 0;
      const from = "start" in piece ? positionOf(this.source, piece.start) : helpers && { line: 1, column: 1 };
      const [line0, column0] = from ? [from.line - 1, from.column - 1] : [0, 0];
      // The generator counts only line feeds.
      this.textOf(piece)
        .split(map ? "\n" : LINE_BREAK)
        .forEach((line, i) => {
          if (i > 0) lines.push([]);
          if (i > 0) column = 0;
          const segments = lines.at(-1)!;
          for (const { index } of from ? line.matchAll(TOKEN) : []) {
            segments.push([column + index, own, line0 + i, (i === 0 ? column0 : 0) + index]);
          }
          for (const [at, source, sourceLine, sourceColumn, name] of map?.mappings[i] ?? []) {
            if (source === undefined) continue;
            const place = [column + at, indices[source], sourceLine!, sourceColumn!] as const;
            segments.push(name === undefined ? [...place] : [...place, nameIndex(map!.names[name])]);
          }
          column += line.length;
        });
    }
    return {
      version: 3,
      names: [...names.keys()],
      sources: sources.map(({ file }) => file),
      sourcesContent: sources.map(({ text }) => text),
      mappings: encode(lines),
      ...ignoreListOf(sources.map(({ file }) => file)),
    };
  }
}
