import { memo } from "../base/memo";
import { OptionsError } from "../options/index";
import type { FileResult } from "../report/report";
import { hasErrors } from "./print";
import type { HostSession } from "./session";

const IDLE_MS = 1000;

const builds = new Map<string, { results: Map<string, FileResult>; idle?: NodeJS.Timeout }>();

/**
 * Adds a file to the report of a host that has no end of build, such as Babel. The report is written when the process
 * ends, and an exceeded budget sets its exit code. A report file is also rewritten whenever a watcher falls idle.
 * Equal options share one report, however often the host makes its session anew.
 */
export function reportAtExit(session: HostSession, file: string, { diagnostics, measurement }: FileResult): void {
  if (!session.measures) return;
  const { report, budget, diagnostics: severities } = session.options;
  const build = memo(builds, JSON.stringify([session.root, report, budget, severities]), () => {
    const results = new Map<string, FileResult>();
    process.once("exit", () => {
      if (!finish(session, results)) process.exitCode ||= 1;
    });
    return { results, idle: undefined };
  });
  build.results.set(file, { diagnostics, measurement });
  clearTimeout(build.idle);
  if (typeof report === "string") build.idle = setTimeout(finish, IDLE_MS, session, build.results).unref();
}

/** Answers whether the build may pass. */
function finish(session: HostSession, results: Map<string, FileResult>): boolean {
  try {
    const diagnostics = session.finish(results);
    const text = session.format(...diagnostics);
    if (text) console.error(text);
    return !hasErrors(diagnostics);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    console.error(error.message);
    return false;
  }
}
