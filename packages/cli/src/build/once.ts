import type TypeScript from "typescript";
import { progress } from "../output/progress";
import { compilerDiagnostics } from "../project/compiler-diagnostics";
import type { Workspace } from "../project/config";
import { parseAsTsc, prepareSolutionHost } from "./hosts";
import type { BuildSession } from "./session";

export function buildProject({ ts, main }: Workspace, session: BuildSession): void {
  const { fileNames: rootNames, options } = main.config;
  const isIncremental = options.incremental || options.composite;
  const host = isIncremental ? ts.createIncrementalCompilerHost(options) : ts.createCompilerHost(options);
  parseAsTsc(ts, host, [main]);
  const program = isIncremental
    ? ts.createIncrementalProgram({ rootNames, options, host, createProgram: session.createBuilder })
    : session.createProgram({ rootNames, options, host });

  const found: TypeScript.Diagnostic[] = compilerDiagnostics(program, program.getSourceFiles());
  progress.show("Writing");
  ts.sortAndDeduplicateDiagnostics([...found, ...program.emit().diagnostics]).forEach(session.report);
}

export function buildSolution(workspace: Workspace, session: BuildSession): void {
  const { ts, main } = workspace;
  const host = ts.createSolutionBuilderHost(ts.sys, session.createBuilder, session.report);
  prepareSolutionHost(workspace, host);
  ts.createSolutionBuilder(host, [main.tsconfig], {}).build();
}
