import type { Diagnostic } from "../../../core/src/diagnostics/diagnostic";
import type { Options } from "../../../core/src/options/index";
import { createReporter, type FileResult } from "../../../report/src";
import { progress } from "../output/progress";
import { optionsOf, type Workspace } from "./config";
import type { SurveyedProject } from "./survey";

/** Writes the report if the options ask for one, and checks the budget. */
export function finishSizes(
  results: Iterable<[file: string, result: FileResult]>,
  options: Options,
  root: string,
  print?: (text: string) => void,
): Diagnostic[] {
  const reporter = createReporter(options, { cwd: root, print });
  for (const [file, result] of results) reporter.add(file, result);
  progress.clear();
  return reporter.finish();
}

/** Checks the budget that a referenced project sets for itself. */
export function ownBudgetOf(
  { main }: Workspace,
  { tsconfig, config, inlined, results }: SurveyedProject,
): Diagnostic[] {
  if (tsconfig === main.tsconfig) return [];
  const { budget } = optionsOf(config.options, {});
  return finishSizes(results, { ...inlined.options, report: false, budget }, inlined.root);
}
