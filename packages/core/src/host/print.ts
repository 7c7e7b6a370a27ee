import path from "node:path";
import { formatDiagnostic, type Diagnostic } from "../diagnostics/diagnostic";
import { createRepeatFilter } from "../diagnostics/repeats";

// A process has one terminal, however often a host makes its plugin anew.
const withoutRepeats = createRepeatFilter();

/** Whether the diagnostics must fail a build. */
export function hasErrors(diagnostics: readonly Pick<Diagnostic, "severity">[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** The text of the errors and warnings, with paths from `cwd`. A build does not show notes. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): string {
  const shown = diagnostics.filter(({ severity }) => severity !== "info");
  return shown.map((one) => formatDiagnostic(one, (file) => path.relative(cwd, file))).join("\n\n");
}

/**
 * Prints the warnings that compiling `file` gave, for a host that has no channel for them. If there are errors too, it
 * throws all as one error, which has them as `diagnostics` and no stack trace.
 */
export function printDiagnostics(file: string, all: readonly Diagnostic[], cwd: string): void {
  const diagnostics = withoutRepeats(file, all);
  const text = formatDiagnostics(diagnostics, cwd);
  if (hasErrors(diagnostics)) {
    // Not enumerable, or Node would print them a second time.
    throw Object.defineProperties(new Error(text), { stack: { value: text }, diagnostics: { value: diagnostics } });
  }
  if (text) console.warn(text);
}
