// TypeScript 7, which checks and emits in a process of its own.
import path from "node:path";
import { checkBudget } from "@inline-ts/core/report";
import { UsageError } from "../exit";
import type { Flags } from "../flags";
import { progress } from "../output/progress";
import type { SurveyedProject, Toolchain } from "../project/toolchain";
import { findNativeCompiler } from "./api";
import { buildNatively } from "./build";
import { openNativeWorkspace, type NativeWorkspace } from "./config";
import { OpenProject } from "./program";
import { watchNatively } from "./watch";

/** "Option … has been removed", for a whole option and for one of its values. */
const REMOVED_OPTION = new Set([5102, 5108]);

/**
 * Gives `undefined` if the project has no TypeScript 7, or needs what only 6 has: another transformer, or an option that
 * 7 has removed. `isValidForSix` decides where 7 cannot read the settings at all.
 */
export function openNativeToolchain(
  tsconfig: string,
  flags: Flags,
  isValidForSix: () => boolean,
): Toolchain | undefined {
  const compiler = findNativeCompiler(tsconfig);
  if (!compiler) return undefined;
  const open = (): NativeWorkspace => openNativeWorkspace(compiler, tsconfig, flags);
  let workspace: NativeWorkspace;
  try {
    workspace = open();
  } catch (error) {
    if (error instanceof UsageError && isValidForSix()) return undefined;
    throw error;
  }
  if (needsSix(workspace)) return void workspace.api.close();
  return {
    workspace,
    build: () => buildNatively(workspace, flags),
    watch() {
      workspace.api.close();
      watchNatively(open, flags);
    },
    outputs: () => outputsOf(workspace),
    survey: () => survey(workspace, flags),
    transform(file, measure) {
      const project = workspace.projects.find(({ config }) => config.fileNames.some((it) => path.resolve(it) === file));
      const opened = project && new OpenProject(workspace, project);
      return opened?.sources.includes(file) ? opened.transform(opened.createSession(flags, measure), file) : undefined;
    },
  };
}

function needsSix({ api, projects }: NativeWorkspace): boolean {
  return projects.some(({ config, hasOtherTransformers }) => {
    if (hasOtherTransformers) return true;
    // A program with no files checks its options all the same.
    const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles: [], compilerOptions: config.options }] });
    const faults = snapshot.operation.createdPrograms[0].getProgramDiagnostics();
    snapshot.dispose();
    return faults.some(({ code }) => REMOVED_OPTION.has(code));
  });
}

function outputsOf(workspace: NativeWorkspace): string[] {
  return workspace.projects.flatMap((project) => {
    const { program } = new OpenProject(workspace, project, { noEmitOnError: false });
    const record = workspace.api.getTsBuildInfoEmitOutputFilePath(project.config.options);
    return [...program.emitToString().outputFiles.keys(), ...(record ? [record] : [])];
  });
}

function* survey(workspace: NativeWorkspace, flags: Flags): Generator<SurveyedProject> {
  for (const project of workspace.projects) {
    progress.show("Reading the project");
    const open = new OpenProject(workspace, project, { noEmit: true });
    const session = open.createSession(flags, true);
    const results = open.transformAll(session);
    const budget = project === workspace.main ? undefined : project.ownOptions.budget;
    const overBudget = checkBudget([...results.values()], { ...session.options, budget });
    yield { results, overBudget, compilerFindings: () => open.check() };
    open.snapshot.dispose();
  }
}
