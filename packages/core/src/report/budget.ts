import { severityOf, type Diagnostic, type Place } from "../diagnostics/diagnostic";
import { budgetExceeded } from "../diagnostics/texts/size";
import type { FileMeasurement } from "../measure/measurement";
import { parseBudget, type Options } from "../options/index";
import { measurementsOf } from "./build-report";
import { counted, growthOf, percentOf, plain, signed, sumSizes } from "./figures";
import { usesOf, type FunctionUse } from "./function-use";
import { otherTotals } from "./formats/labels";
import type { FileResult } from "./report";

const CAUSES_SHOWN = 3;

/** Gives `budget-exceeded`, at the dearest call, if the files together grew by more than the budget. */
export function checkBudget(results: readonly FileResult[], options: Options): Diagnostic[] {
  const severity = severityOf("budget-exceeded", options);
  if (options.budget === undefined || severity === "off") return [];
  const measurements = measurementsOf(results);
  const totals = sumSizes(measurements);
  const growth = growthOf(totals);
  const limit = parseBudget(options.budget);
  const bytesAllowed = "bytes" in limit ? limit.bytes : (limit.percent * totals.bytesBefore) / 100;
  if (growth <= bytesAllowed) return [];

  const uses = usesOf(measurements);
  const text = budgetExceeded(
    `${plain(growth)} B (${percentOf(growth, totals.bytesBefore)})`,
    options.budget,
    largestCauses(uses, measurements),
  );
  return [{ ...text, severity, ...placeToBlame(uses, measurements), chain: [] }];
}

function largestCauses(uses: readonly FunctionUse[], measurements: readonly FileMeasurement[]): string[] {
  return [
    ...uses.map(({ callee, calls, bytesAdded }) => ({
      label: `\`${callee.name}\` at ${counted(calls.length, "call")}`,
      bytesAdded,
    })),
    ...otherTotals(measurements.flatMap(({ other }) => other)),
  ]
    .filter(({ bytesAdded }) => bytesAdded > 0)
    .sort((a, b) => b.bytesAdded - a.bytesAdded)
    .slice(0, CAUSES_SHOWN)
    .map(({ label, bytesAdded }) => `${label} (${signed(bytesAdded)} B)`);
}

function placeToBlame(uses: readonly FunctionUse[], measurements: readonly FileMeasurement[]): Place {
  const dearest = uses[0]?.calls[0];
  if (dearest && dearest.bytesAdded > 0) {
    const { file, line, column, start, end, frame } = dearest;
    return { file, line, column, start, end, frame };
  }
  const { file } = measurements.reduce((most, each) => (growthOf(each) > growthOf(most) ? each : most));
  return { file, line: 1, column: 1, start: 0, end: 0, frame: "" };
}
