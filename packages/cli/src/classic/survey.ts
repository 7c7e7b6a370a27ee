import path from "node:path";
import type TypeScript from "typescript";
import type { TransformResult } from "@inline-ts/core";
import { checkBudget } from "@inline-ts/core/report";
import { inlineProgram, sourceFilesOf, type InlinedProgram } from "@inline-ts/ts-transformer/program";
import type { Flags } from "../flags";
import { fromCompiler, type Finding } from "../output/findings";
import { progress } from "../output/progress";
import type { SurveyedProject } from "../project/toolchain";
import { compilerDiagnostics } from "./compiler-diagnostics";
import { optionsOf, type ClassicProject, type ClassicWorkspace } from "./config";

/** Reads a project, to be looked at and not built. */
export function openProject(
  { ts }: ClassicWorkspace,
  { config }: ClassicProject,
  flags: Flags,
  measure: boolean,
): { program: TypeScript.Program; inlined: InlinedProgram } {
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

export function* survey(workspace: ClassicWorkspace, flags: Flags): Generator<SurveyedProject> {
  const seen = new Set<string>();
  for (const project of workspace.projects) {
    progress.show("Reading the project");
    const { program, inlined } = openProject(workspace, project, flags, true);
    const files = sourceFilesOf(program).filter((file) => !seen.has(file.fileName));
    const results = new Map<string, TransformResult>();
    for (const file of files) {
      progress.show("Expanding", results.size + 1, files.length);
      seen.add(file.fileName);
      results.set(path.resolve(file.fileName), inlined.resultOf(file)!);
    }
    const budget = project === workspace.main ? undefined : project.ownOptions.budget;
    const overBudget = checkBudget([...results.values()], { ...inlined.session.options, budget });
    const compilerFindings = (): Finding[] =>
      compilerDiagnostics(program, files).map((each) => fromCompiler(workspace.ts, each));
    yield { results, overBudget, compilerFindings };
  }
}
