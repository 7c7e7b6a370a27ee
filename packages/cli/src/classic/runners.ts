// The four ways to run the compiler: on one project or with its references, once or watching.
import path from "node:path";
import type TypeScript from "typescript";
import { OptionsError } from "@inline-ts/core";
import { otherTransformersOf } from "@inline-ts/ts-transformer/program";
import type { Flags } from "../flags";
import { isError } from "../output/findings";
import { print, printEndOfBuild, printStatus } from "../output/print";
import { progress } from "../output/progress";
import { compilerDiagnostics } from "./compiler-diagnostics";
import type { ClassicWorkspace } from "./config";
import type { Builder, BuildSession } from "./session";

/** "Found 1 error" and "Found 2 errors", with which TypeScript ends each build. */
const END_OF_BUILD = new Set([6193, 6194]);

export function buildProject(workspace: ClassicWorkspace, session: BuildSession, { force }: Flags): void {
  const { ts, main } = workspace;
  const { fileNames: rootNames, options } = main.config;
  const isIncremental = options.incremental || options.composite;
  const host = isIncremental ? ts.createIncrementalCompilerHost(options) : ts.createCompilerHost(options);
  parseAsTsc(workspace, host);
  const record = force ? ts.getTsBuildInfoEmitOutputFilePath(options) : undefined;
  const { readFile } = host;
  host.readFile = (file) => (file === record ? undefined : readFile(file));
  const program = isIncremental
    ? ts.createIncrementalProgram({ rootNames, options, host, createProgram: session.createBuilder })
    : session.createProgram({ rootNames, options, host });

  const found: TypeScript.Diagnostic[] = compilerDiagnostics(program, program.getSourceFiles());
  progress.show("Writing");
  ts.sortAndDeduplicateDiagnostics([...found, ...program.emit().diagnostics]).forEach(session.report);
}

export function buildSolution(workspace: ClassicWorkspace, session: BuildSession, { force }: Flags): void {
  const { ts, main } = workspace;
  const host = ts.createSolutionBuilderHost(ts.sys, session.createBuilder, session.report);
  prepareSolutionHost(workspace, host);
  ts.createSolutionBuilder(host, [main.tsconfig], { force }).build();
}

export function watchProject(workspace: ClassicWorkspace, session: BuildSession): void {
  const { ts, main } = workspace;
  const status = statusReporter(workspace, session);
  const { createBuilder, report } = session;
  const host = ts.createWatchCompilerHost(main.tsconfig, main.overrides, ts.sys, createBuilder, report, status);
  parseAsTsc(workspace, host);
  ts.createWatchProgram(host);
}

export function watchSolution(workspace: ClassicWorkspace, session: BuildSession): void {
  const { ts, main } = workspace;
  const status = statusReporter(workspace, session);
  const host = ts.createSolutionBuilderWithWatchHost(ts.sys, session.createBuilder, session.report, undefined, status);
  prepareSolutionHost(workspace, host);
  ts.createSolutionBuilderWithWatch(host, [main.tsconfig], { watch: true }).build();
}

/** Prints TypeScript's status lines, so that what waits for those of `tsc --watch` works with ours. */
function statusReporter({ ts }: ClassicWorkspace, session: BuildSession): TypeScript.WatchStatusReporter {
  return ({ code, messageText }) => {
    if (!END_OF_BUILD.has(code)) return printStatus(ts.flattenDiagnosticMessageText(messageText, "\n"));
    let errors = 1;
    try {
      errors = session.finish().filter(isError).length;
    } catch (error) {
      if (!(error instanceof OptionsError)) throw error;
      print(`inline-ts: ${error.message}`, process.stderr);
    }
    printEndOfBuild(errors);
  };
}

/** Skips the doc comments that give no type errors, as tsc does, unless another transformer may want to read them. */
function parseAsTsc({ ts, projects }: ClassicWorkspace, host: Pick<TypeScript.CompilerHost, "jsDocParsingMode">): void {
  if (projects.some(({ config }) => otherTransformersOf(config.options).length > 0)) return;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
}

/**
 * `--build` skips a project whose files are older than its output. It knows nothing of our flags, of the libraries whose
 * bodies were pasted, or that a report needs every file. So each tsconfig is said to be as new as this run: every project
 * is then looked at once, and an incremental one still checks and writes only the files that changed.
 */
function prepareSolutionHost(workspace: ClassicWorkspace, host: TypeScript.SolutionBuilderHostBase<Builder>): void {
  parseAsTsc(workspace, host);
  const { ts, projects } = workspace;
  const tsconfigs = new Map(projects.map(({ tsconfig, overrides }) => [tsconfig, overrides]));
  if (projects.some(({ overrides }) => Object.keys(overrides).length > 0)) {
    const reader = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: host.reportDiagnostic };
    host.getParsedCommandLine = (file) =>
      ts.getParsedCommandLineOfConfigFile(file, tsconfigs.get(path.resolve(file)), reader);
  }
  const startedAt = new Date();
  const { getModifiedTime } = host;
  host.getModifiedTime = (file) => {
    const time = getModifiedTime(file);
    return time && time < startedAt && tsconfigs.has(path.resolve(file)) ? startedAt : time;
  };
}
