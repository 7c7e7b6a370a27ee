import { createRepeatFilter, type TransformResult } from "@inline-ts/core";
import { counted, finishReport, largeFunctions, measurementsOf, usesOf } from "@inline-ts/core/report";
import { Exit } from "../exit";
import type { Flags } from "../flags";
import { openToolchain } from "../open-toolchain";
import { isError, type Finding } from "../output/findings";
import { print, printFindings, tally } from "../output/print";
import { progress } from "../output/progress";

/** `inline-ts check`: all that a build would report, and the diagnostics of severity `info` too. */
export function check(flags: Flags): Exit {
  const toolchain = openToolchain(flags);
  const { options, root } = toolchain.workspace;
  const results = new Map<string, TransformResult>();
  const ofProjects: Finding[][] = [];
  for (const project of toolchain.survey()) {
    for (const [file, result] of project.results) results.set(file, result);
    ofProjects.push(project.compilerFindings(), project.overBudget);
  }

  progress.clear();
  const withoutRepeats = createRepeatFilter();
  const findings = inOrder([
    ...ofProjects.flat(),
    ...[...results]
      .flatMap(([file, { diagnostics }]) => withoutRepeats(file, diagnostics))
      .filter(({ code }) => code !== "large-inline-function"),
    ...largeFunctions(usesOf(measurementsOf(results.values())), options),
    ...finishReport(results, options, root, flags.json ? (table) => print(table, process.stderr) : undefined),
  ]);
  if (flags.json) {
    print(JSON.stringify(findings, null, 2));
  } else {
    printFindings(findings);
    print(`Checked ${counted(results.size, "file")}: ${tally(findings) || "nothing to report"}.`);
  }
  return findings.some(isError) ? Exit.ErrorsInCode : Exit.Success;
}

/** By position, and each once: a fault in a body is met in every file that pastes it. */
function inOrder(findings: Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort(
    (a, b) => (a.file ?? "").localeCompare(b.file ?? "", "en") || (a.start ?? 0) - (b.start ?? 0),
  );
}
