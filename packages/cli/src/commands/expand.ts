import fs from "node:fs";
import path from "node:path";
import { hasErrors, HostSession, type TransformResult } from "@inline-ts/core";
import { nearestTsconfig, decode, type MeasuredCall } from "@inline-ts/core/internal";
import { reasonOf, signed } from "@inline-ts/core/report";
import { Exit, UsageError } from "../exit";
import { withFlags, type Flags } from "../flags";
import { openToolchain } from "../open-toolchain";
import { isError } from "../output/findings";
import { print, printFindings, shown } from "../output/print";

const LINES_SHOWN = 12;

/** `inline-ts expand FILE[:LINE[:COLUMN]]`. Only code goes to the standard output. */
export function expand(flags: Flags, target: string): Exit {
  const position = fs.existsSync(target) ? null : /^(.+?):(\d+)(?::(\d+))?$/.exec(target);
  const [, name, line, column] = position ?? [target, target];
  const file = path.resolve(name);
  const result = transform(file, readSource(name), flags, line !== undefined);
  const diagnostics = result.diagnostics.filter(({ severity }) => severity !== "info");

  const relevant = diagnostics.filter((each) => !line || isError(each) || each.line === Number(line));
  printFindings(relevant, process.stderr);
  if (!line) {
    print(result.code);
  } else {
    const texts = describeLine(result, file, Number(line), column ? Number(column) : undefined);
    if (texts.length > 0) print(texts.join("\n\n"));
    else if (!hasErrors(diagnostics))
      throw new UsageError(`${name}:${line} has no call of an inline function. ${whereCallsAre(result)}`);
  }
  return hasErrors(diagnostics) ? Exit.ErrorsInCode : Exit.Success;
}

function readSource(name: string): string {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(name);
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${reasonOf(error)}.`);
  }
  if (!/\.[cm]?[jt]sx?$/.test(name)) throw new UsageError(`${name} is neither TypeScript nor JavaScript.`);
  return decode(bytes);
}

/** In the project that holds the file, as a build would, or else alone. */
function transform(file: string, text: string, flags: Flags, measure: boolean): TransformResult {
  const tsconfig = flags.project ?? nearestTsconfig(path.dirname(file));
  if (tsconfig === undefined) return new HostSession(withFlags({}, flags), { measure }).transform(text, file);

  const toolchain = openToolchain(flags, tsconfig);
  const { main, root: cwd } = toolchain.workspace;
  const options = { tsconfig: main.tsconfig, ...withFlags(main.ownOptions, flags) };
  return toolchain.transform(file, measure) ?? new HostSession(options, { cwd, measure }).transform(text, file);
}

function describeLine({ measurement }: TransformResult, file: string, line: number, column?: number): string[] {
  const { calls = [], kept = [] } = measurement ?? {};
  const stayed = kept.filter((call) => call.file === file && call.line === line);
  const chosen = callsAt(calls, line, column, stayed.length === 0);
  const headingOf = (call: MeasuredCall): string =>
    `// ${call.callee.name} at ${shown(file)}:${call.line}:${call.column}, ${signed(call.bytesAdded)} B`;
  return [
    ...chosen.map((call) => `${headingOf(call)}\n${call.expansion || "// Nothing is left of it."}`),
    ...stayed.map((call) => `// ${call.name} at ${shown(file)}:${line}:${call.column} is not expanded: ${call.reason}`),
  ];
}

/** The outermost calls that start on the line, or else the innermost one that reaches over it. */
function callsAt(
  calls: MeasuredCall[],
  line: number,
  column: number | undefined,
  mayLookAround: boolean,
): MeasuredCall[] {
  const starting = calls.filter((call) => call.line === line);
  const exact = starting.filter((call) => call.column === column);
  if (exact.length > 0) return exact;
  const holds = (outer: MeasuredCall, inner: MeasuredCall): boolean =>
    outer.start <= inner.start && inner.end <= outer.end && outer.end - outer.start > inner.end - inner.start;
  if (starting.length > 0 || !mayLookAround)
    return starting.filter((call) => !starting.some((other) => holds(other, call)));
  return calls.filter((call) => call.line < line && line <= call.lastLine).slice(-1);
}

function whereCallsAre({ measurement }: TransformResult): string {
  const lines = [...new Set(measurement?.calls.map(({ line }) => line))];
  if (lines.length === 0) return "Nothing in this file is expanded.";
  return `Calls are on ${lines.length === 1 ? "line" : "lines"} ${lines.slice(0, LINES_SHOWN).join(", ")}${lines.length > LINES_SHOWN ? " and more" : ""}.`;
}
