import type { Options } from "../options/index";
import { catalogue, type Code, type Entry, type Severity, type Text } from "./catalogue";
import { codeFrame } from "./frame";
import { positionOf, type Span } from "./span";

/** One call on the way to the place where a diagnostic arose. */
export interface ChainLink {
  name: string;
  file: string;
  line: number;
  column: number;
}

/** An error, warning or note about the user's code, with its position and its fix. */
export interface Diagnostic {
  code: Code;
  severity: Severity;
  message: string;
  /** The edit that mends it. */
  help: string;
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  /** Offsets into the file's text. */
  start: number;
  end: number;
  /** The lines around the position, with a caret. */
  frame: string;
  /** The calls that were being expanded, outermost first. */
  chain: ChainLink[];
  /** The same for warnings that one edit would end, in whatever file they are. See `createRepeatFilter`. */
  cause?: string;
}

/** A diagnostic before the options have given it a severity. */
export interface Problem {
  text: Text;
  span: Span;
  chain?: readonly { name: string; span: Span }[];
  cause?: string;
}

export function severityOf(code: Code, options: Pick<Options, "diagnostics">): Severity | "off" {
  const entry: Entry = catalogue[code];
  return entry.fallback === null ? "error" : (options.diagnostics[code] ?? entry.severity);
}

/** Gives `undefined` if the options turn the diagnostic off. */
export function createDiagnostic(problem: Problem, options: Pick<Options, "diagnostics">): Diagnostic | undefined {
  const { text, span, chain = [], cause } = problem;
  const severity = severityOf(text.code, options);
  if (severity === "off") return undefined;
  return {
    code: text.code,
    severity,
    message: text.message,
    help: text.help,
    file: span.source.file,
    ...positionOf(span.source, span.start),
    start: span.start,
    end: span.end,
    frame: codeFrame(span),
    chain: chain.map(({ name, span }) => ({ name, file: span.source.file, ...positionOf(span.source, span.start) })),
    ...(cause !== undefined && { cause }),
  };
}

/** All that follows the first line, for hosts that write the position in their own way. */
export function formatDetails(diagnostic: Diagnostic, showPath = (file: string): string => file): string {
  const chain = diagnostic.chain.map(
    (link) => `  in ${link.name} at ${showPath(link.file)}:${link.line}:${link.column}`,
  );
  return [diagnostic.frame, ...chain, `  help: ${diagnostic.help}`].filter(Boolean).join("\n");
}

/** The text for a terminal: position, code and message, then the frame and the fix. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (file: string): string => file): string {
  const { file, line, column, severity, code, message } = diagnostic;
  const label = severity === "warn" ? "warning" : severity;
  return `${showPath(file)}:${line}:${column} ${label} ${code}: ${message}\n${formatDetails(diagnostic, showPath)}`;
}
