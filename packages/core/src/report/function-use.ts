import { memo } from "../base/memo";
import { severityOf, type Diagnostic } from "../diagnostics/diagnostic";
import { largeInlineFunction } from "../diagnostics/texts/size";
import type { FileMeasurement, MeasuredCall, MeasuredCallee } from "../measure/measurement";
import { isLargeAtManySites } from "../measure/thresholds";
import type { Options } from "../options/index";
import { isBuiltInFile } from "../diagnostics/span";

/** All that a project does with one inline function. */
export interface FunctionUse {
  callee: MeasuredCallee;
  calls: MeasuredCall[];
  bytesAdded: number;
  expansions: number;
  nestedBytes: number;
}

/** The dearest first. */
export function usesOf(measurements: readonly FileMeasurement[]): FunctionUse[] {
  const uses = new Map<string, FunctionUse>();
  function useOf(callee: MeasuredCallee): FunctionUse {
    const key = `${callee.line}:${callee.column} ${callee.file}`;
    return memo(uses, key, () => ({ callee, calls: [], bytesAdded: 0, expansions: 0, nestedBytes: 0 }));
  }

  for (const call of measurements.flatMap(({ calls }) => calls)) {
    const use = useOf(call.callee);
    use.calls.push(call);
    use.bytesAdded += call.bytesAdded;
    use.expansions += call.expansions;
    for (const nested of call.nested) {
      const inner = useOf(nested.callee);
      inner.expansions += nested.expansions;
      inner.nestedBytes += nested.bytes;
    }
  }
  for (const use of uses.values()) use.calls.sort((a, b) => b.bytesAdded - a.bytesAdded);
  return [...uses.values()].sort((a, b) => b.bytesAdded - a.bytesAdded || b.nestedBytes - a.nestedBytes);
}

/** `large-inline-function`, counted over the whole project. It stands in for what the engine found file by file. */
export function largeFunctions(uses: readonly FunctionUse[], options: Options): Diagnostic[] {
  const severity = severityOf("large-inline-function", options);
  if (severity === "off") return [];
  return uses
    .filter(({ callee, expansions }) => isLargeAtManySites(callee.nodes, expansions) && !isBuiltInFile(callee.file))
    .map(({ callee: { name, nodes, ...place }, expansions }) => ({
      ...largeInlineFunction(name, nodes, expansions),
      severity,
      ...place,
      chain: [],
    }));
}
