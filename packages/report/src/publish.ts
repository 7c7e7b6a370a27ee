import path from "node:path";
import { buildReport } from "./build-report";
import type { Options } from "../../core/src/options/index";
import { hasColour } from "./colour";
import { toTerminal } from "./formats/terminal";
import type { FileResult, ReporterHost } from "./reporter";
import { writeReport } from "./write-report";

/** Shows or writes the report, as the option `report` asks. */
export function publish(results: FileResult[], options: Options, host: ReporterHost): void {
  const root = host.cwd ?? process.cwd();
  const report = buildReport(results, options, root);
  if (typeof options.report === "string") writeReport(report, path.resolve(root, options.report));
  else if (host.print) host.print(toTerminal(report, false));
  else process.stdout.write(toTerminal(report, hasColour(process.stdout)));
}
