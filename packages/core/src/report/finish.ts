import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Options } from "../options/index";
import { checkBudget } from "./budget";
import { buildReport } from "./build-report";
import { hasColour } from "./colour";
import { toTerminal } from "./formats/terminal";
import type { FileResult } from "./report";
import { writeReport } from "./write-report";

/**
 * Shows or writes the report as the options ask, and gives `budget-exceeded` if it is due. Of two results for one file,
 * the later counts. `print` takes the table in place of the standard output.
 */
export function finishReport(
  entries: Iterable<[file: string, result: FileResult]>,
  options: Options,
  root: string,
  print?: (table: string) => void,
): Diagnostic[] {
  const results = [...new Map(entries).values()];
  if (options.report) {
    const report = buildReport(results, options, root);
    if (typeof options.report === "string") writeReport(report, path.resolve(root, options.report));
    else if (print) print(toTerminal(report, false));
    else process.stdout.write(toTerminal(report, hasColour(process.stdout)));
  }
  return checkBudget(results, options);
}
