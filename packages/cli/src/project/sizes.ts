import type { Diagnostic, FileResult, Options } from "@inline-ts/core";
import { finishReport } from "@inline-ts/core/report";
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
  progress.clear();
  return finishReport(results, options, root, print);
}

/** Checks the budget that a referenced project sets for itself. */
export function ownBudgetOf(
  { main }: Workspace,
  { tsconfig, config, inlined, results }: SurveyedProject,
): Diagnostic[] {
  if (tsconfig === main.tsconfig) return [];
  const { budget } = optionsOf(config.options, {});
  return finishSizes(results, { ...inlined.session.options, report: false, budget }, inlined.session.root);
}
