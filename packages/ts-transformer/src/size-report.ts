import path from "node:path";
import type TypeScript from "typescript";
import { OptionsError } from "../../core/src";
import { createReporter } from "../../report/src";
import { setUpError, toCompilerDiagnostics } from "./diagnostics";
import type { InlinedProgram } from "./inline-program";
import type { Compiler } from "./internals";

/** Writes the report, if one is asked for. Gives the diagnostics of the build as a whole, such as `budget-exceeded`. */
export function reportSizes(
  ts: Compiler,
  program: TypeScript.Program,
  inlined: InlinedProgram,
): TypeScript.Diagnostic[] {
  const reporter = createReporter(inlined.options, { cwd: inlined.root });
  if (!reporter.isActive) return [];
  for (const [file, result] of inlined.results()) {
    reporter.add(path.resolve(program.getCurrentDirectory(), file.fileName), result);
  }
  try {
    return toCompilerDiagnostics(ts, program, reporter.finish());
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    return [setUpError(ts, program, error.message)];
  }
}
