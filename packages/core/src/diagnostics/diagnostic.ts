import { catalogue, type Code, type Entry, type Severity, type Text } from "./catalogue";
import type { Fix } from "./fix";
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
  /** The edit that fixes it. */
  help: string;
  /** Why a call could not be expanded, such as `"not-awaited"`. Each name is an anchor in docs/diagnostics.md. */
  reason?: string;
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
  /** The `help` as an edit, where it is one of tags. Only an `EditorSession` gives it. */
  fix?: Fix;
}

/** A diagnostic before the options have given it a severity. */
export interface Problem {
  text: Text;
  span: Span;
  chain?: readonly { name: string; span: Span }[];
  cause?: string;
  fix?: Fix;
}

/** The option that changes the severity of diagnostics, by code. */
interface Severities {
  diagnostics: Partial<Record<Code, Severity | "off">>;
}

export function severityOf(code: Code, options: Severities): Severity | "off" {
  const entry: Entry = catalogue[code];
  return entry.fallback === null ? "error" : (options.diagnostics[code] ?? entry.severity);
}

/** Gives `undefined` if the options turn the diagnostic off. */
export function createDiagnostic(problem: Problem, options: Severities): Diagnostic | undefined {
  const { span, chain = [], cause, fix } = problem;
  const { cure, ...text } = problem.text;
  const severity = severityOf(text.code, options);
  if (severity === "off") return undefined;
  return {
    ...text,
    severity,
    ...placeOf(span),
    chain: chain.map(({ name, span }) => ({ name, file: span.source.file, ...positionOf(span.source, span.start) })),
    ...(cause !== undefined && { cause }),
    ...(fix && { fix }),
  };
}

/** A span as plain data: enough to point a diagnostic at it once the file's text is gone. */
export type Place = Pick<Diagnostic, "file" | "line" | "column" | "start" | "end" | "frame">;

export function placeOf(span: Span): Place {
  const { source, start, end } = span;
  return { file: source.file, ...positionOf(source, start), start, end, frame: codeFrame(span) };
}

/** All that follows the first line, for hosts that write the position in their own way. */
export function formatDetails(diagnostic: Diagnostic, showPath = (file: string): string => file): string {
  const chain = diagnostic.chain.map(
    (link) => `  in ${link.name} at ${showPath(link.file)}:${link.line}:${link.column}`,
  );
  const { frame, help, reason } = diagnostic;
  return [frame, ...chain, `  help: ${help}`, reason && `  reason: ${reason}`].filter(Boolean).join("\n");
}

/** The text for a terminal: position, code and message, then the frame and the fix. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (file: string): string => file): string {
  const { file, line, column, severity, code, message } = diagnostic;
  const label = severity === "warn" ? "warning" : severity;
  return `${showPath(file)}:${line}:${column} ${label} ${code}: ${message}\n${formatDetails(diagnostic, showPath)}`;
}
