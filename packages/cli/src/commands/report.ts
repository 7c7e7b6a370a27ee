import path from "node:path";
import type { TransformResult } from "@inline-ts/core";
import {
  buildReport,
  checkBudget,
  compare,
  hasColour,
  readBaseline,
  toJson,
  toMarkdown,
  toTerminal,
  writeReport,
} from "@inline-ts/core/report";
import { Exit } from "../exit";
import type { Flags } from "../flags";
import { openToolchain } from "../open-toolchain";
import { isError, type Finding } from "../output/findings";
import { print, printFindings, shown } from "../output/print";

/** `inline-ts report`: the size report with no build. Only the report goes to the standard output. */
export function report(flags: Flags): Exit {
  // Read first, since the new report may take the old one's place.
  const baseline = flags.baseline === undefined ? undefined : readBaseline(flags.baseline);
  const toolchain = openToolchain(flags);
  const { options, root } = toolchain.workspace;
  let results: TransformResult[] = [];
  const findings: Finding[] = [];
  for (const project of toolchain.survey()) {
    results = results.concat([...project.results.values()]);
    findings.push(...project.overBudget);
  }

  const sizes = buildReport(results, options, root);
  if (baseline) sizes.baseline = compare(baseline, sizes);
  const file = typeof options.report === "string" ? path.resolve(root, options.report) : undefined;
  if (file) writeReport(sizes, file);
  if (flags.json) print(toJson(sizes));
  else if (flags.markdown) print(toMarkdown(sizes));
  else print(toTerminal(sizes, hasColour(process.stdout)));
  if (file) print(`Wrote ${shown(file)}.`, process.stderr);

  // Warnings are in the report already. An error means that its figures are not those of a working build.
  const errors = results.flatMap(({ diagnostics }) => diagnostics).filter(isError);
  const all = [...errors, ...findings, ...checkBudget(results, options)];
  printFindings(all, process.stderr);
  return all.some(isError) ? Exit.ErrorsInCode : Exit.Success;
}
