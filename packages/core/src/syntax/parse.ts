import type * as Parser from "@babel/parser";
import type * as t from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import type { SourceText } from "../diagnostics/span";
import { fileTooLong } from "../diagnostics/texts/input";
import { importedFileDoesNotParse } from "../diagnostics/texts/library";
import { isTypeScript } from "../files/extensions";

/** The longest file that the engine parses, in characters. */
export const MAX_LENGTH = 20_000_000;

/** Text that is no program. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const PROPOSALS = [
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "deferredImportEvaluation",
  "sourcePhaseImports",
] as const;

/** Loads the parser at the first need, so that a file that needs no work does not pay for it. */
function parse(
  { text, file }: SourceText,
  extra: Parser.ParserPlugin[],
  options: Parser.ParserOptions,
): t.File | SyntaxFault {
  const plugins: Parser.ParserPlugin[] = [...extra, ...PROPOSALS];
  if (isTypeScript(file)) plugins.push("typescript");
  if (!/\.[cm]?ts$/.test(file)) plugins.push("jsx");
  const parser = require("@babel/parser") as typeof Parser;
  try {
    return parser.parse(text, { ...options, plugins, sourceFilename: file, allowUndeclaredExports: true });
  } catch (error) {
    const { pos, message } = error as Error & { pos?: number };
    // An error with no position is a stack overflow. A lenient parse reports it like any other fault.
    if (pos === undefined && !options.errorRecovery) throw error;
    return new SyntaxFault(message.replace(/ \(\d+:\d+\)$/, ""), pos ?? 0);
  }
}

/** Parses a file in the language of its extension. Throws a `SyntaxFault`. */
export function parseText(text: string, file: string, isModule = false): t.File {
  const options = { sourceType: isModule ? "module" : "unambiguous", allowReturnOutsideFunction: true } as const;
  // Neither syntax of decorators includes the other: one allows them on parameters, the other after `export`.
  const legacy = parse({ text, file }, ["decorators-legacy"], options);
  if (!(legacy instanceof SyntaxFault)) return legacy;
  const standard = parse({ text, file }, ["decorators"], options);
  if (!(standard instanceof SyntaxFault)) return standard;
  throw standard.offset > legacy.offset ? standard : legacy;
}

/** Parses a module for its imports and exports. A fault that the parser can step over is its own file's to report. */
export function parseLeniently(source: SourceText): t.File | Problem {
  if (source.text.length > MAX_LENGTH) return { text: fileTooLong(MAX_LENGTH), span: { source, start: 0, end: 0 } };
  const plugins: Parser.ParserPlugin[] = isTypeScript(source.file) ? ["decorators"] : ["decorators", "flow"];
  const parsed = parse(source, plugins, { sourceType: "module", errorRecovery: true, attachComment: false });
  if (!(parsed instanceof SyntaxFault)) return parsed;
  const text = importedFileDoesNotParse(parsed.message.replace(/\.$/, ""));
  return { text, span: { source, start: parsed.offset, end: parsed.offset + 1 } };
}
