import generate from "@babel/generator";
import type { File } from "@babel/types";
import { decodedMappings, TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { parseText, SyntaxFault } from "../syntax/parse";
import { eraseTypes } from "./erase-types";

/** Some bytes of compact output, and the offset in the text that they came from. */
export interface Piece {
  offset: number;
  bytes: number;
}

/** Where a text's compact bytes come from. */
export interface Weights {
  code: string;
  /** In the order of their offsets. The import declarations are not among them. */
  pieces: Piece[];
  importBytes: number;
}

// `comments: false` would keep those that say @license.
const COMPACT = { compact: true, shouldPrintComment: (): boolean => false };

/** The text as JavaScript without types, comments or spare white space: the unit of every size in the report. */
export function compact(text: string, file: string): string {
  const { code } = eraseTypes(text, file, false);
  const tree = tryToParse(code);
  return tree ? generate(tree, COMPACT).code : code;
}

/** As `compact`, and traces each byte back to the text. */
export function weigh(text: string, file: string): Weights {
  const erased = eraseTypes(text, file, true);
  const tree = tryToParse(erased.code);
  const weights: Weights = { code: erased.code, pieces: [], importBytes: 0 };
  if (!tree) return weights;

  const { code, map } = generate(tree, { ...COMPACT, sourceMaps: true, sourceFileName: file });
  const toTypedText = erased.map === undefined ? undefined : new TraceMap(erased.map);
  const erasedLines = lineStartsOf(erased.code);
  const textLines = lineStartsOf(text);
  const imports = tree.program.body.filter((statement) => statement.type === "ImportDeclaration");
  const lines = code.split("\n");

  decodedMappings(new TraceMap({ ...map!, version: 3 })).forEach((segments, index) => {
    segments.forEach(([from, , line, column], at) => {
      if (line === undefined || column === undefined) return;
      const to = segments[at + 1]?.[0];
      const bytes =
        Buffer.byteLength(lines[index].slice(from, to)) + (to === undefined && index + 1 < lines.length ? 1 : 0);
      const offset = erasedLines[line] + column;
      if (imports.some(({ start, end }) => start! <= offset && offset < end!)) {
        weights.importBytes += bytes;
      } else if (!toTypedText) {
        weights.pieces.push({ offset, bytes });
      } else {
        const origin = traceSegment(toTypedText, line, column);
        // What TypeScript adds of its own, such as `export {}`, has no origin.
        if (origin && origin.length !== 1) weights.pieces.push({ offset: textLines[origin[2]] + origin[3], bytes });
      }
    });
  });
  weights.pieces.sort((a, b) => a.offset - b.offset);
  return { ...weights, code };
}

/** An untouched file may hold syntax that only its host knows, such as Flow's. It then counts as it stands. */
function tryToParse(code: string): File | undefined {
  try {
    return parseText(code, "erased.jsx");
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (match) => match.index + match[0].length)];
}
