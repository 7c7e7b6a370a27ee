import path from "node:path";
import type TypeScript from "typescript";
import type { TransformResult } from "@inline-ts/core";
import { inlineProgram, isCompiled, type InlinedProgram } from "@inline-ts/ts-transformer/program";
import type { Flags } from "../flags";
import { progress } from "../output/progress";
import { optionsOf, type ConfiguredProject, type Workspace } from "./config";

/** A project that is read, to be looked at and not built. */
export interface OpenProject {
  program: TypeScript.Program;
  inlined: InlinedProgram;
}

/** A project and what the engine made of its own files. */
export interface SurveyedProject extends ConfiguredProject, OpenProject {
  files: TypeScript.SourceFile[];
  results: Map<string, TransformResult>;
}

export function openProject(
  { ts }: Workspace,
  { config }: ConfiguredProject,
  flags: Flags,
  measure: boolean,
): OpenProject {
  const options = { ...config.options, noEmit: true };
  const host = Object.assign(ts.createCompilerHost(options), {
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    // As in an editor, the referenced projects need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
  });
  // The spread left out what TypeScript keeps unlisted, and needs for the positions of its errors in the tsconfig.
  Object.defineProperty(options, "configFile", { value: config.options.configFile });
  const { fileNames: rootNames, projectReferences } = config;
  const program = ts.createProgram({ rootNames, options, host, projectReferences });
  const inlined = inlineProgram(ts, program, optionsOf(options, flags), { measure, buildsReferences: true });
  return { program, inlined };
}

/** Transforms and measures every file of every project, in memory. One project is held at a time. */
export function* survey(workspace: Workspace, flags: Flags): Generator<SurveyedProject> {
  const seen = new Set<string>();
  for (const project of workspace.projects) {
    progress.show("Reading the project");
    const { program, inlined } = openProject(workspace, project, flags, true);
    const files = program.getSourceFiles().filter((file) => isCompiled(program, file) && !seen.has(file.fileName));
    const results = new Map<string, TransformResult>();
    for (const file of files) {
      progress.show("Expanding", results.size + 1, files.length);
      seen.add(file.fileName);
      results.set(path.resolve(file.fileName), inlined.resultOf(file)!);
    }
    yield { ...project, program, inlined, files, results };
  }
}
