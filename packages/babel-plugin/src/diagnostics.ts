import path from "node:path";
import { formatDiagnostic, type Diagnostic } from "../../core/src";
import { isCode } from "../../core/src/files/extensions";

/** An error about the user's code or options, where our stack would only be noise. */
export function errorWithoutStack(message: string): Error {
  const error = new Error(message);
  error.stack = message;
  return error;
}

/**
 * A transform that throws tells a watcher nothing of what it depends on, and so stays broken when another file is mended.
 * That file fails in its own transform, so here its syntax error only explains why calls stay.
 */
export function withOthersSyntaxAsWarnings(diagnostics: readonly Diagnostic[], file: string): Diagnostic[] {
  const isOfAnother = (one: Diagnostic): boolean =>
    one.code === "syntax-error" && one.file !== file && isCode(one.file);
  return diagnostics.map((one) => (isOfAnother(one) ? { ...one, severity: "warn" } : one));
}

/** Prints a file's warnings. If it has errors too, throws them all as one error that has them as `diagnostics`. */
export function showDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): void {
  const shown = diagnostics.filter((diagnostic) => diagnostic.severity !== "info");
  if (shown.length === 0) return;
  const text = shown.map((diagnostic) => formatDiagnostic(diagnostic, (file) => path.relative(cwd, file))).join("\n\n");
  if (shown.some((diagnostic) => diagnostic.severity === "error")) {
    // Not enumerable, or Node would print them a second time.
    throw Object.defineProperty(errorWithoutStack(text), "diagnostics", { value: diagnostics });
  }
  console.warn(text);
}
