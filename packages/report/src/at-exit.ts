import path from "node:path";
import { formatDiagnostic } from "../../core/src/diagnostics/diagnostic";
import { OptionsError, type Options } from "../../core/src/options/index";
import { createReporter, type Reporter } from "./reporter";

const IDLE_MS = 1000;

const reporters = new Map<string, Pick<Reporter, "add">>();

/**
 * For a host that has no end of build, such as Babel. The report is written when the process ends, and an exceeded
 * budget sets its exit code. A report file is also rewritten whenever a watcher falls idle.
 * Equal options share one reporter, however often the host makes its plugin anew.
 */
export function reportAtExit(options: Options, cwd: string): Pick<Reporter, "add"> {
  if (!options.report && !options.budget) return { add: () => {} };
  const key = JSON.stringify([cwd, options.report, options.budget, options.diagnostics]);
  if (!reporters.has(key)) reporters.set(key, startReporter(options, cwd));
  return reporters.get(key)!;
}

function startReporter(options: Options, cwd: string): Pick<Reporter, "add"> {
  const reporter = createReporter(options, { cwd });
  let hasFiles = false;
  let idle: NodeJS.Timeout | undefined;

  /** Answers whether the build may pass. */
  function finish(): boolean {
    try {
      const diagnostics = reporter.finish().filter(({ severity }) => severity !== "info");
      for (const diagnostic of diagnostics)
        console.error(formatDiagnostic(diagnostic, (file) => path.relative(cwd, file)));
      return diagnostics.every(({ severity }) => severity !== "error");
    } catch (error) {
      if (!(error instanceof OptionsError)) throw error;
      console.error(error.message);
      return false;
    }
  }

  process.once("exit", () => {
    if (hasFiles && !finish()) process.exitCode ||= 1;
  });
  return {
    add(file, result) {
      reporter.add(file, result);
      hasFiles = true;
      if (typeof options.report !== "string") return;
      clearTimeout(idle);
      idle = setTimeout(finish, IDLE_MS).unref();
    },
  };
}
