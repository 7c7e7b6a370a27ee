import path from "node:path";
import type TypeScript from "typescript";
import type { Compiler } from "@inline-ts/ts-transformer/program";
import type { ConfiguredProject, Workspace } from "../project/config";
import { otherTransformersOf } from "./other-transformers";
import type { Builder } from "./session";

/** Skips the doc comments that give no type errors, as tsc does, unless another transformer may want to read them. */
export function parseAsTsc(
  ts: Compiler,
  host: { jsDocParsingMode?: TypeScript.JSDocParsingMode },
  projects: ConfiguredProject[],
): void {
  if (projects.some(({ config }) => otherTransformersOf(config.options).length > 0)) return;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
}

/**
 * `--build` skips a project whose files are older than its output. It knows nothing of our flags, of the libraries whose
 * bodies were pasted, or that a report needs every file. So each tsconfig is said to be as new as this run: every project
 * is then looked at once, and an incremental one still checks and writes only the files that changed.
 */
export function prepareSolutionHost(
  { ts, projects }: Workspace,
  host: TypeScript.SolutionBuilderHostBase<Builder>,
): void {
  parseAsTsc(ts, host, projects);
  const tsconfigs = new Set(projects.map(({ tsconfig }) => tsconfig));
  const startedAt = new Date();
  const { getModifiedTime } = host;
  host.getModifiedTime = (file) => {
    const time = getModifiedTime(file);
    return time && time < startedAt && tsconfigs.has(path.resolve(file)) ? startedAt : time;
  };
}
