import path from "node:path";
import type { FileMeasurement, MeasuredCall } from "../measure/measurement";
import type { Options } from "../options/index";
import { adviceFor } from "./advice";
import { growthOf, sumSizes } from "./figures";
import { usesOf } from "./function-use";
import { REPORT_VERSION, type FileResult, type Report, type ReportedSite } from "./report";

type ShowPath = (file: string) => string;

/** In the order of their paths, so that the order in which a host compiles leaves no trace. */
export function measurementsOf(results: Iterable<FileResult>): FileMeasurement[] {
  return [...results]
    .flatMap(({ measurement }) => measurement ?? [])
    .filter(({ file }) => !/\.d\.[cm]?ts$|\.json$/.test(file))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

export function buildReport(results: readonly FileResult[], options: Options, root: string): Report {
  const show: ShowPath = (file) => (path.isAbsolute(file) ? path.relative(root, file).replaceAll(path.sep, "/") : file);
  const measurements = measurementsOf(results);
  const uses = usesOf(measurements);
  const diagnostics = results
    .flatMap((result) => result.diagnostics)
    .sort((a, b) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1));
  // A call that stays in a pasted body is met once in every file that uses the body.
  const kept = new Map(
    measurements
      .flatMap((file) => file.kept)
      .map((call) => [`${call.start} ${call.end} ${call.file} ${call.name} ${call.reason}`, call]),
  );
  return {
    version: REPORT_VERSION,
    totals: sumSizes(measurements),
    files: measurements
      .map((sizes) => ({ file: show(sizes.file), ...sumSizes([sizes]) }))
      .sort((a, b) => growthOf(b) - growthOf(a)),
    functions: uses.map(({ callee, calls, bytesAdded, expansions, nestedBytes }) => ({
      name: callee.name,
      file: show(callee.file),
      line: callee.line,
      bytesAdded,
      expansions,
      nestedBytes,
      sites: calls.map((call) => siteOf(call, show)),
    })),
    other: measurements
      .flatMap(({ file, other }) => other.map((row) => ({ ...row, file: show(file) })))
      .sort((a, b) => b.bytesAdded - a.bytesAdded),
    kept: [...kept.values()].map(({ name, file, line, column, reason }) => ({
      name,
      file: show(file),
      line,
      column,
      reason,
    })),
    advice: adviceFor(uses, diagnostics, options).map((advice) => ({ ...advice, file: show(advice.file) })),
  };
}

function siteOf(call: MeasuredCall, show: ShowPath): ReportedSite {
  return {
    file: show(call.file),
    line: call.line,
    column: call.column,
    bytesAdded: call.bytesAdded,
    lambdaCopies: Math.max(0, ...call.lambdas.map(({ copies }) => copies)),
    expansions: call.expansions,
    lambdas: call.lambdas.map(({ parameter, line, bytes, copies }) => ({ parameter, line, bytes, copies })),
    nested: call.nested.map(({ callee, file, line, chain, expansions, bytes }) => ({
      name: callee.name,
      file: show(file),
      line,
      chain,
      expansions,
      bytes,
    })),
    excerpt: { source: call.source, expansion: call.expansion },
  };
}
