import type TypeScript from "typescript";
import { OptionsError, type InlineOptions } from "@inline-ts/core";
import { isCompiled, pathOf } from "./compiled-files";
import { formatLikeCompiler, setUpError, toCompilerDiagnostics } from "./diagnostics";
import { keepCallersFresh } from "./freshness";
import { inlineProgram, type InlinedProgram, type InlineSettings } from "./inline-program";
import { withInternals, type Compiler, type Program, type SourceFile } from "./internals";
import { reportErrors } from "./report-errors";

/** What a caller may add to the user's options. */
export interface AttachSettings extends InlineSettings {
  /** Takes the warnings of a build, in place of the standard output. */
  onWarnings?(warnings: readonly TypeScript.Diagnostic[]): void;
}

/** Makes inlining a part of the compiler's own run: its output, its errors, and its idea of what has changed. */
export function attach(
  ts: Compiler,
  given: TypeScript.Program,
  options: InlineOptions,
  settings: AttachSettings = {},
): InlinedProgram {
  const program = withInternals(ts, given);
  const inlined = inlineProgram(ts, program, options, settings);
  const files: readonly SourceFile[] = program.getSourceFiles();
  // An editor makes a program at each keystroke, owns the versions of its files, and talks on the standard output.
  const isLanguageService = files.some((file) => file.scriptSnapshot);
  const isIncremental = !isLanguageService && files.some((file) => file.version !== undefined);

  let ofBuild: TypeScript.Diagnostic[] | undefined;
  const first = files.find((file) => isCompiled(program, file));
  function diagnosticsOf(file: TypeScript.SourceFile): TypeScript.Diagnostic[] {
    const found = inlined.session.withoutRepeats(file.fileName, inlined.resultOf(file)?.diagnostics ?? []);
    const own = toCompilerDiagnostics(ts, program, found);
    // An incremental build remembers errors by file, so those of the whole build are given to the first file.
    return file === first && !isLanguageService ? [...own, ...(ofBuild ??= reportSizes(ts, program, inlined))] : own;
  }
  const isError = ({ category }: TypeScript.Diagnostic): boolean => category === ts.DiagnosticCategory.Error;
  const errorsOf = (file: TypeScript.SourceFile): TypeScript.Diagnostic[] => diagnosticsOf(file).filter(isError);

  reportErrors(program, errorsOf);
  if (isIncremental) keepCallersFresh(ts, program, inlined, errorsOf);

  // tsc fails on any diagnostic that it is given, even a warning, so we print those ourselves.
  onceInBuild(program, isLanguageService, () => {
    const warnings = files.flatMap(diagnosticsOf).filter((diagnostic) => !isError(diagnostic));
    const sorted = ts.sortAndDeduplicateDiagnostics(warnings);
    if (settings.onWarnings) settings.onWarnings(sorted);
    else if (sorted.length > 0)
      (isLanguageService ? process.stderr : ts.sys).write(formatLikeCompiler(ts, program, sorted));
  });
  return inlined;
}

/** Writes the report, if one is asked for. Gives the diagnostics of the build as a whole, such as `budget-exceeded`. */
function reportSizes(ts: Compiler, program: Program, { session, results }: InlinedProgram): TypeScript.Diagnostic[] {
  if (!session.measures) return [];
  try {
    const diagnostics = session.finish([...results()].map(([file, result]) => [pathOf(program, file), result]));
    return toCompilerDiagnostics(ts, program, diagnostics);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    return [setUpError(ts, program, error.message)];
  }
}

/** Runs `action` when the program turns out to be built, not only looked at. */
function onceInBuild(program: Program, isLanguageService: boolean, action: () => void): void {
  const { emit, getGlobalDiagnostics } = program;
  let isDone = false;
  const after = <Result>(result: Result): Result => {
    if (!isDone) action();
    isDone = true;
    return result;
  };
  program.emit = (...args) => after(emit(...args));
  // An incremental build that has nothing to emit still asks for these.
  if (!isLanguageService) program.getGlobalDiagnostics = (...args) => after(getGlobalDiagnostics(...args));
}
