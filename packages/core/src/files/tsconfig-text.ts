import type TypeScript from "typescript";
import type { Problem } from "../diagnostics/diagnostic";
import type { SourceText } from "../diagnostics/span";
import { tsconfigIsSkipped, tsconfigNotReadable } from "../diagnostics/texts/library";

const STRING = String.raw`("(?:[^"\\\n]|\\.)*")`;
const COMMENT = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?\*/`, "g");
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, "g");

/** The first syntax error of a tsconfig. The reader steps over errors, and would give half of the settings. */
export function findSyntaxError(source: SourceText): Problem | undefined {
  if (isPlainlyRight(source.text)) return undefined;
  // What is left is rare, and TypeScript is its judge.
  const ts = require("typescript") as typeof TypeScript;
  const { error } = ts.parseConfigFileTextToJson("tsconfig.json", source.text);
  if (!error) return undefined;
  const { start = 0, length = 1, messageText } = error;
  const text = tsconfigNotReadable(ts.flattenDiagnosticMessageText(messageText, " "));
  return { text, span: { source, start, end: start + length } };
}

function isPlainlyRight(text: string): boolean {
  try {
    const value: unknown = JSON.parse(text.replace(COMMENT, "$1 ").replace(TRAILING_COMMA, "$1"));
    return typeof value === "object" && value !== null && !Array.isArray(value);
  } catch {
    return false;
  }
}

/** Turns the fault of a tsconfig into a warning, given once. Any other problem comes back as it is. */
export function withTsconfigAsWarning(problem: Problem): Problem {
  const { file } = problem.span.source;
  if (problem.text.code !== "syntax-error" || !file.endsWith(".json")) return problem;
  return { ...problem, text: tsconfigIsSkipped(problem.text), cause: file };
}

/** A fault in what a tsconfig says, placed at the setting that it is about. */
export function problemInSettings(source: SourceText, reason: string): Problem {
  const key = /extends|circular|not found/i.test(reason) ? '"extends"' : '"paths"';
  const start = Math.max(0, source.text.indexOf(key));
  return { text: tsconfigNotReadable(reason), span: { source, start, end: start + key.length } };
}
