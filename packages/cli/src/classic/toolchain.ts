// TypeScript 5 and 6, which run in this process and let the transformer hook into their programs.
import path from "node:path";
import type { Flags } from "../flags";
import type { Toolchain } from "../project/toolchain";
import { openClassicWorkspace, type ClassicWorkspace } from "./config";
import { buildProject, buildSolution, watchProject, watchSolution } from "./runners";
import { createBuildSession } from "./session";
import { openProject, survey } from "./survey";

export function openClassicToolchain(tsconfig: string, flags: Flags): Toolchain {
  const workspace = openClassicWorkspace(tsconfig, flags);
  const isSolution = workspace.projects.length > 1;
  return {
    workspace,
    build() {
      const session = createBuildSession(workspace, flags);
      (isSolution ? buildSolution : buildProject)(workspace, session, flags);
      return session.finish();
    },
    watch: () => (isSolution ? watchSolution : watchProject)(workspace, createBuildSession(workspace, flags)),
    outputs: () => outputsOf(workspace),
    survey: () => survey(workspace, flags),
    transform(file, measure) {
      const project = workspace.projects.find(({ config }) => config.fileNames.some((it) => path.resolve(it) === file));
      if (!project) return undefined;
      const { program, inlined } = openProject(workspace, project, flags, measure);
      const source = program.getSourceFile(file);
      return source && inlined.resultOf(source);
    },
  };
}

function outputsOf({ ts, projects }: ClassicWorkspace): string[] {
  return projects.flatMap(({ config }) => {
    const inputs = new Set(config.fileNames);
    // With `noEmit`, a file of an output's name is another tool's, or the user's.
    const sources = config.options.noEmit ? [] : config.fileNames;
    const outputs = sources.flatMap((file) => ts.getOutputFileNames(config, file, !ts.sys.useCaseSensitiveFileNames));
    const record = ts.getTsBuildInfoEmitOutputFilePath(config.options);
    return [...outputs, ...(record ? [record] : [])].filter((file) => !inputs.has(file));
  });
}
