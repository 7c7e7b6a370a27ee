import type * as Parser from "@babel/parser";
import type { File } from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import type { SourceText } from "../diagnostics/span";
import { importedFileDoesNotParse } from "../diagnostics/texts/library";
import { isTypeScript } from "../files/extensions";

const PROPOSALS: Parser.ParserPlugin[] = [
  "decorators",
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "sourcePhaseImports",
  "deprecatedImportAssert",
];

/** Parses leniently, for the top-level statements: a fault that the parser can step over is its own file's to report. */
export function parseModule(source: SourceText): File | Problem {
  const { parse } = require("@babel/parser") as typeof Parser;
  const language: Parser.ParserPlugin[] = [isTypeScript(source.file) ? "typescript" : "flow"];
  if (!/\.[cm]?ts$/.test(source.file)) language.push("jsx");
  try {
    return parse(source.text, {
      sourceType: "module",
      plugins: [...language, ...PROPOSALS],
      errorRecovery: true,
      attachComment: false,
      allowUndeclaredExports: true,
    });
  } catch (error) {
    const { message, pos: start = 0 } = error as Error & { pos?: number };
    const text = importedFileDoesNotParse(message.replace(/\.? \(\d+:\d+\)$/, ""));
    return { text, span: { source, start, end: start + 1 } };
  }
}
