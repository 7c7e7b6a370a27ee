import type TypeScript from "typescript";
import { OptionsError } from "@inline-ts/core";
import { counted } from "@inline-ts/core/report";
import { isError } from "../output/findings";
import { print } from "../output/print";
import type { Workspace } from "../project/config";
import { parseAsTsc, prepareSolutionHost } from "./hosts";
import type { BuildSession } from "./session";

/** "Found 1 error" and "Found 2 errors", with which TypeScript ends each build. */
const END_OF_BUILD = new Set([6193, 6194]);

export function watchProject(workspace: Workspace, session: BuildSession): void {
  const { ts, main } = workspace;
  const status = statusReporter(workspace, session);
  const host = ts.createWatchCompilerHost(
    main.tsconfig,
    undefined,
    ts.sys,
    session.createBuilder,
    session.report,
    status,
  );
  parseAsTsc(ts, host, [main]);
  ts.createWatchProgram(host);
}

export function watchSolution(workspace: Workspace, session: BuildSession): void {
  const { ts, main } = workspace;
  const status = statusReporter(workspace, session);
  const host = ts.createSolutionBuilderWithWatchHost(ts.sys, session.createBuilder, session.report, undefined, status);
  prepareSolutionHost(workspace, host);
  ts.createSolutionBuilderWithWatch(host, [main.tsconfig], { watch: true }).build();
}

/** Prints TypeScript's status lines, so that what waits for those of `tsc --watch` works with ours. */
function statusReporter({ ts }: Workspace, session: BuildSession): TypeScript.WatchStatusReporter {
  const say = (text: string): void => print(`${new Date().toLocaleTimeString()} - ${text}\n\n`);
  return ({ code, messageText }) => {
    if (!END_OF_BUILD.has(code)) return say(ts.flattenDiagnosticMessageText(messageText, "\n"));
    let errors = 1;
    try {
      errors = session.finish().filter(isError).length;
    } catch (error) {
      if (!(error instanceof OptionsError)) throw error;
      print(`inline-ts: ${error.message}`, process.stderr);
    }
    say(`Found ${counted(errors, "error")}. Watching for file changes.`);
  };
}
