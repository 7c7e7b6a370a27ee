import type TypeScript from "typescript";
import { progress } from "../output/progress";

/** As tsc does, it stops at the first kind of check that finds something, since the later ones would only echo it. */
export function compilerDiagnostics(
  program: TypeScript.Program | TypeScript.BuilderProgram,
  files: readonly TypeScript.SourceFile[],
): TypeScript.Diagnostic[] {
  const { declaration, composite, noEmit } = program.getCompilerOptions();
  const checks = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () =>
      files.flatMap((file, index) => {
        progress.show("Checking", index + 1, files.length);
        return program.getSemanticDiagnostics(file);
      }),
    // An emit reports these itself.
    () => (noEmit && (declaration || composite) ? program.getDeclarationDiagnostics() : []),
  ];
  for (const check of checks) {
    const found = check();
    if (found.length > 0) return [...found];
  }
  return [];
}
