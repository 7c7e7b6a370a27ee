import { buildProject, buildSolution, watchProject, watchSolution } from "../build/runners";
import { createBuildSession } from "../build/session";
import { Exit } from "../exit";
import type { Flags } from "../flags";
import { isError } from "../output/findings";
import { print, tally } from "../output/print";
import { openWorkspace } from "../project/config";

/** `inline-ts build`: as `tspc -p`, or as `tspc --build` for a project with references. */
export function build(flags: Flags): Exit {
  const workspace = openWorkspace(flags);
  const session = createBuildSession(workspace, flags);
  const hasReferences = workspace.projects.length > 1;
  if (flags.watch) {
    (hasReferences ? watchSolution : watchProject)(workspace, session);
    return Exit.Success;
  }

  (hasReferences ? buildSolution : buildProject)(workspace, session);
  const findings = session.finish();
  if (findings.length > 0) print(`Found ${tally(findings)}.`);
  return findings.some(isError) ? Exit.ErrorsInCode : Exit.Success;
}
