import type TypeScript from "typescript";
import type { Program } from "./internals";

/**
 * Makes the engine's errors count as type errors do: under `--noEmit`, for `noEmitOnError`, and in the record that
 * `--build` keeps. What ts-patch's `addDiagnostic` adds does none of that.
 */
export function reportErrors(
  program: Program,
  errorsOf: (file: TypeScript.SourceFile) => TypeScript.Diagnostic[],
): void {
  const { getSemanticDiagnostics, getBindAndCheckDiagnostics, emit, emitBuildInfo } = program;
  const errorsIn = (file: TypeScript.SourceFile | undefined): TypeScript.Diagnostic[] =>
    file ? errorsOf(file) : program.getSourceFiles().flatMap(errorsOf);

  program.getSemanticDiagnostics = (file, ...more) => [...getSemanticDiagnostics(file, ...more), ...errorsIn(file)];
  // An incremental build asks here instead.
  program.getBindAndCheckDiagnostics = (file, ...more) => [
    ...getBindAndCheckDiagnostics(file, ...more),
    ...errorsIn(file),
  ];
  // With `noCheck` the compiler calls neither, so the errors go with the emit.
  if (program.getCompilerOptions().noCheck) {
    program.emit = (file, ...more) => {
      const result = emit(file, ...more);
      return { ...result, diagnostics: [...result.diagnostics, ...errorsIn(file)] };
    };
    // Nor does `--build` then heed the errors on record. An empty record makes it build again.
    program.emitBuildInfo = (writeFile = program.writeFile, ...more) =>
      emitBuildInfo((name, text, ...rest) => writeFile(name, errorsIn(undefined).length ? "" : text, ...rest), ...more);
  }
}
