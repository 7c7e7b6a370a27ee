import { memo } from "../base/memo";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { callInOnePlace, stopMultiplying } from "../diagnostics/texts/size";
import type { Options } from "../options/index";
import { plain } from "./figures";
import { largeFunctions, type FunctionUse } from "./function-use";
import type { Advice } from "./report";

/** Spare copies of small lambdas are worth a word once they come to this many bytes in the project. */
const SPARE_COPY_BYTES = 500;

/** One call that expands the same function this often goes through helpers that multiply. */
const MULTIPLIED_EXPANSIONS = 8;

/** Its paths are absolute. `diagnostics` are the build's: those of severity `info` show here. */
export function adviceFor(
  uses: readonly FunctionUse[],
  diagnostics: readonly Diagnostic[],
  options: Options,
): Advice[] {
  const notes = diagnostics.filter(
    ({ severity, code }) => severity === "info" && code !== "large-inline-function" && code !== "lambda-copied",
  );
  return [
    ...uses.flatMap(copiedLambdas),
    ...multipliedExpansions(uses),
    ...[...largeFunctions(uses, options), ...notes].map(adviceOf),
  ];
}

function adviceOf({ code, file, line, message, help }: Diagnostic): Advice {
  return { kind: code, file, line, message, help };
}

function copiedLambdas({ callee, calls }: FunctionUse): Advice[] {
  const byParameter = new Map<string, { copies: number; spareBytes: number; hasLarge: boolean }>();
  for (const call of calls) {
    for (const { parameter, copies, bytes, isLarge } of call.lambdas.filter((lambda) => lambda.copies > 1)) {
      const total = memo(byParameter, parameter, () => ({ copies, spareBytes: 0, hasLarge: false }));
      total.copies = Math.max(total.copies, copies);
      total.spareBytes += (copies - 1) * bytes * call.expansions;
      total.hasLarge ||= isLarge;
    }
  }
  return [...byParameter]
    .filter(([, { spareBytes, hasLarge }]) => hasLarge || spareBytes >= SPARE_COPY_BYTES)
    .map(([parameter, { copies, spareBytes }]) => ({
      kind: "lambda-copied",
      file: callee.file,
      line: callee.line,
      message: `\`${callee.name}\` pastes \`${parameter}\` ${copies} times. The spare copies take about ${plain(spareBytes)} B.`,
      help: callInOnePlace(callee.name, parameter),
    }));
}

/** One piece of advice for each function that is multiplied, however many levels lead to it. */
function multipliedExpansions(uses: readonly FunctionUse[]): Advice[] {
  const worst = new Map<string, { advice: Advice; times: number }>();
  for (const call of uses.flatMap(({ calls }) => calls)) {
    const counts = new Map<string, number>();
    for (const { callee, expansions } of call.nested) {
      counts.set(callee.name, (counts.get(callee.name) ?? 0) + expansions / call.expansions);
    }
    const most = Math.max(0, ...counts.values());
    const nested = call.nested.findLast(({ callee }) => counts.get(callee.name) === most);
    if (!nested || most < MULTIPLIED_EXPANSIONS) continue;

    const { name, file, line } = nested.callee;
    const key = `${line} ${file}`;
    const times = Math.round(most);
    if (times <= (worst.get(key)?.times ?? 0)) continue;
    const message = `One call of \`${call.callee.name}\` expands \`${name}\` ${plain(times)} times: ${nested.chain.join(" → ")}.`;
    worst.set(key, {
      times,
      advice: { kind: "multiplied-expansion", file, line, message, help: stopMultiplying(name) },
    });
  }
  return [...worst.values()].map(({ advice }) => advice);
}
