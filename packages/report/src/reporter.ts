import type { TransformResult } from "../../core/src/api";
import type { Diagnostic } from "../../core/src/diagnostics/diagnostic";
import type { Options } from "../../core/src/options/index";
import type * as Budget from "./budget";
import type * as Publish from "./publish";

/** What the report needs of a file's result. It is plain data, so a host may keep it in its cache. */
export type FileResult = Pick<TransformResult, "diagnostics" | "measurement">;

export interface ReporterHost {
  /** The project's folder. Paths in the report, and a relative path of the report, start here. */
  cwd?: string;
  /** Shows the table. The default writes to the standard output. */
  print?(text: string): void;
}

/** Gathers the sizes of one project's files. Unless `report` or `budget` is set, it does nothing. */
export interface Reporter {
  /** Whether `report` or `budget` is set, so that every file has to be added. */
  readonly isActive: boolean;
  /** Takes a file's result, in place of an earlier one. Untouched files count too. */
  add(file: string, result: FileResult): void;
  /** Forgets the files that have left the build. */
  retain(isInBuild: (file: string) => boolean): void;
  /** Gives `budget-exceeded` if the files so far are over the budget. It writes nothing. */
  checkBudget(): Diagnostic[];
  /** Ends a build or a rebuild: writes the report, then answers as `checkBudget`. Throws `ReportError` if it cannot write. */
  finish(): Diagnostic[];
}

/** `options` are those of the inliner whose results will be added. */
export function createReporter(options: Options, host: ReporterHost = {}): Reporter {
  const isActive = Boolean(options.report || options.budget);
  const results = new Map<string, FileResult>();

  // Every build loads this file, so the rest loads only when it is asked for.
  function checkBudget(): Diagnostic[] {
    if (!options.budget) return [];
    return (require("./budget") as typeof Budget).checkBudget([...results.values()], options);
  }

  return {
    isActive,
    add(file, { diagnostics, measurement }) {
      if (isActive) results.set(file, { diagnostics, measurement });
    },
    retain(isInBuild) {
      for (const file of results.keys()) if (!isInBuild(file)) results.delete(file);
    },
    checkBudget,
    finish() {
      if (options.report) (require("./publish") as typeof Publish).publish([...results.values()], options, host);
      return checkBudget();
    },
  };
}
