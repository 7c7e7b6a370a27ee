import path from "node:path";
import type TypeScript from "typescript";
import { OptionsError, readOptions, type FileResult } from "@inline-ts/core";
import { withNewerLibs } from "@inline-ts/core/internal";
import { finishReport } from "@inline-ts/core/report";
import { attach, setUpError, sourceFilesOf } from "@inline-ts/ts-transformer/program";
import { UsageError } from "../exit";
import type { Flags } from "../flags";
import { fromCompiler, type Finding } from "../output/findings";
import { printFindings } from "../output/print";
import { progress } from "../output/progress";
import { optionsOf, type ClassicWorkspace } from "./config";
import { addOtherTransformers } from "./other-transformers";

export type Builder = TypeScript.EmitAndSemanticDiagnosticsBuilderProgram;

const COULD_NOT_WRITE = 5033;

/** What all the ways of building share: how a program is made, and what is said about it. */
export interface BuildSession {
  /** Makes a program that inlines. */
  createProgram(options: TypeScript.CreateProgramOptions & { host: TypeScript.CompilerHost }): TypeScript.Program;
  /** The same for TypeScript's incremental builds. */
  createBuilder: TypeScript.CreateProgram<Builder>;
  report(diagnostic: TypeScript.Diagnostic): void;
  /** Ends a build or a rebuild with the report and the budget, and gives all that it printed. */
  finish(): Finding[];
}

export function createBuildSession(workspace: ClassicWorkspace, flags: Flags): BuildSession {
  const { ts, main, root } = workspace;
  const resultsByProject = new Map<string, Map<string, FileResult>>();
  let { options } = workspace;
  let findings: Finding[] = [];
  let writeFault: string | undefined;
  // A lone project checks its own budget, in time for `noEmitOnError`.
  const isAlone = workspace.projects.length === 1;

  function note(found: Finding[]): void {
    findings.push(...found);
    printFindings(found);
  }

  function report(diagnostic: TypeScript.Diagnostic): void {
    const finding = fromCompiler(ts, diagnostic);
    // A folder that cannot be written would give the same error for every file.
    if (diagnostic.code === COULD_NOT_WRITE) writeFault ??= finding.message;
    else note([finding]);
  }

  function inline(program: TypeScript.Program): void {
    const compilerOptions = program.getCompilerOptions();
    const tsconfig = path.resolve(compilerOptions.configFilePath as string);
    const given = optionsOf(compilerOptions, flags);
    const isMain = tsconfig === main.tsconfig;
    if (isMain) options = readOptions(given);
    const own = isMain ? {} : optionsOf(compilerOptions);

    const results = new Map<string, FileResult>();
    const total = sourceFilesOf(program).length;
    const inlined = attach(
      ts,
      program,
      { ...given, report: own.report ?? false, budget: isAlone ? given.budget : own.budget },
      {
        buildsReferences: true,
        measure: Boolean(options.report || options.budget),
        onWarnings: (warnings) => warnings.forEach(report),
        onFile(file, { diagnostics, measurement }) {
          results.set(file, { diagnostics, measurement });
          progress.show("Expanding", results.size, total);
        },
      },
    );
    inlined.results();
    resultsByProject.set(tsconfig, results);
    addOtherTransformers(ts, program, path.dirname(tsconfig));
    progress.show("Compiling");
  }

  const createProgram: BuildSession["createProgram"] = (settings) => {
    progress.show("Reading the project");
    // Our own printer draws the code frames.
    settings.options.pretty = false;
    const program = ts.createProgram(settings);
    try {
      inline(program);
    } catch (error) {
      if (!flags.watch || !(error instanceof OptionsError)) throw error;
      refuse(program, setUpError(ts, program, error.message));
    }
    return program;
  };

  return {
    createProgram,
    createBuilder(rootNames = [], options = {}, host, old, errors = [], projectReferences) {
      // A watcher and a build of references read the tsconfig themselves.
      const configFileParsingDiagnostics = withNewerLibs(ts, { options, errors }).errors;
      // A builder that was read from a .tsbuildinfo has no program.
      const oldProgram = (old as { getProgramOrUndefined(): TypeScript.Program } | undefined)?.getProgramOrUndefined();
      const settings = { rootNames, options, oldProgram, configFileParsingDiagnostics, projectReferences };
      const program = createProgram({ ...settings, host: host! });
      return ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host!, old, configFileParsingDiagnostics);
    },
    report,
    finish() {
      try {
        if (writeFault) throw new UsageError(writeFault);
        const results = [...resultsByProject.values()].flatMap((results) => [...results]);
        progress.clear();
        const ofBuild = finishReport(results, isAlone ? { ...options, budget: undefined } : options, root);
        note(ofBuild.filter(({ severity }) => severity !== "info"));
        return findings;
      } finally {
        findings = [];
        writeFault = undefined;
        progress.stop();
      }
    },
  };
}

/** A watcher outlives a wrong option, and keeps its last good output until the tsconfig is fixed. */
function refuse(program: TypeScript.Program, error: TypeScript.Diagnostic): void {
  program.getOptionsDiagnostics = () => [error];
  program.emit = () => ({ emitSkipped: true, diagnostics: [] });
}
