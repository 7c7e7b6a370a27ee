import { inspect } from "node:util";
import type * as Levenshtein from "fastest-levenshtein";
import { catalogue, type Code, type Entry, type Severity } from "../diagnostics/catalogue";

/** The options of every host. */
export interface InlineOptions {
  /** Globs of the files to compile. */
  include?: string | string[];
  /** Globs of the files to leave alone. */
  exclude?: string | string[];
  /** Also write, beside the output, what other projects need to expand this one's inline functions. */
  library?: boolean;
  /** The functions of packages that count as inline, by specifier: `"*"` for the small ones, or their names. */
  packages?: Record<string, "*" | readonly string[]>;
  /** The path of the tsconfig. The default is the nearest one. */
  tsconfig?: string;
  /** `"required"` expands only the calls that cannot work otherwise, so that tests can mock the rest. */
  mode?: "all" | "required";
  /** Changes the severity of diagnostics, by code. */
  diagnostics?: Partial<Record<Code, Severity | "off">>;
  /** The most syntax nodes that one call may grow to, nested calls included. */
  maxExpansion?: number;
  /** `true` for a table of sizes, or a path that ends in `.json`, `.html` or `.md`. */
  report?: boolean | string;
  /** The most growth allowed, such as `"20kb"` or `"5%"`. */
  budget?: string;
  /** Where results are kept between processes: `true` for `node_modules/.cache/inline-ts`, a folder, or `false`. */
  cache?: boolean | string;
}

/** Options that are checked and have their defaults. */
export interface Options extends InlineOptions {
  mode: "all" | "required";
  diagnostics: Partial<Record<Code, Severity | "off">>;
  maxExpansion: number;
}

/** A wrong option. Its message is meant for the user, with no stack trace. */
export class OptionsError extends Error {
  override name = "OptionsError";
  override stack = this.message;
}

/** The most growth allowed. */
export type Budget = { bytes: number } | { percent: number };

const BYTES_PER_UNIT: Record<string, number> = { b: 1, kb: 1000, mb: 1000_000, kib: 1024, mib: 1024 * 1024 };
const LEVELS = ["error", "warn", "info", "off"];

/** Reads `"20kb"` or `"5%"`. Throws an `OptionsError` for anything else. */
export function parseBudget(budget: unknown): Budget {
  const [, amount, unit] =
    (typeof budget === "string" && /^(\d+(?:\.\d+)?) ?(%|b|[km]i?b)$/i.exec(budget.trim())) || [];
  if (!unit) throwInvalid("The option `budget`", 'a size such as "20kb" or a share such as "5%"', budget);
  return unit === "%"
    ? { percent: Number(amount) }
    : { bytes: Math.round(Number(amount) * BYTES_PER_UNIT[unit.toLowerCase()]) };
}

const checks: Record<keyof InlineOptions, (value: unknown, subject: string) => void> = {
  include: checkGlobs,
  exclude: checkGlobs,
  packages: checkPackages,
  library: (value, subject) => typeof value === "boolean" || throwInvalid(subject, "true or false", value),
  tsconfig: (value, subject) => isText(value) || throwInvalid(subject, "the path of a tsconfig", value),
  mode: (value, subject) => checkChoice(value, subject, ["all", "required"]),
  diagnostics: checkDiagnostics,
  maxExpansion: (value, subject) =>
    (Number.isSafeInteger(value) && (value as number) > 0) || throwInvalid(subject, "a whole number above 0", value),
  report: checkReport,
  budget: parseBudget,
  cache: (value, subject) =>
    typeof value === "boolean" || isText(value) || throwInvalid(subject, "true, false or the path of a folder", value),
};

/** Checks options and fills in the defaults. Throws an `OptionsError`. */
export function readOptions(given: InlineOptions = {}): Options {
  if (!isRecord(given)) throwInvalid("The options", "an object", given);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    checkName(name, "option", Object.keys(checks));
    checks[name as keyof InlineOptions](value, `The option \`${name}\``);
  }
  const defaults = { mode: "all", diagnostics: {}, maxExpansion: 100_000 } satisfies Options;
  return { ...defaults, ...(given.report === undefined && reportFromEnvironment()), ...Object.fromEntries(entries) };
}

function reportFromEnvironment(): Pick<InlineOptions, "report"> {
  const value = process.env.INLINE_TS_REPORT?.trim();
  if (!value || /^(?:0|false)$/i.test(value)) return {};
  const report = /^(?:1|true)$/i.test(value) || value;
  checkReport(report, "INLINE_TS_REPORT");
  return { report };
}

function checkReport(value: unknown, subject: string): void {
  if (typeof value === "boolean" || (typeof value === "string" && /\.(?:json|html|md)$/.test(value))) return;
  throwInvalid(subject, "true, for a table, or a path that ends in .json, .html or .md", value);
}

function checkGlobs(value: unknown, subject: string): void {
  const globs = [value].flat();
  if (!globs.every(isText)) throwInvalid(subject, 'a glob such as "src/**", or a list of globs', value);
  const negated = globs.find((glob) => /^!(?!\()/.test(glob));
  if (negated)
    fail(`${subject} takes no negated glob such as ${show(negated)}. List what to leave alone in \`exclude\`.`);
}

function checkPackages(value: unknown, subject: string): void {
  if (!isRecord(value)) throwInvalid(subject, 'an object such as { "es-toolkit": ["sumBy"], "fp-ts": "*" }', value);
  const isName = (name: unknown): boolean => typeof name === "string" && /^[^\s.*]+(?:\.[^\s.*]+)?$/.test(name);
  for (const [specifier, names] of Object.entries(value)) {
    if (!/^[^\s./*][^\s*]*$/.test(specifier))
      throwInvalid("A key of `packages`", 'the specifier of a package, such as "fp-ts/Option"', specifier);
    if (names !== "*" && !(Array.isArray(names) && names.every(isName)))
      throwInvalid(`The entry \`${specifier}\` of \`packages\``, '"*" or a list such as ["sumBy", "Ok.map"]', names);
  }
}

function checkDiagnostics(value: unknown, subject: string): void {
  if (!isRecord(value)) throwInvalid(subject, 'an object such as { "lambda-copied": "off" }', value);
  for (const [code, level] of Object.entries(value)) {
    checkName(code, "diagnostic code", Object.keys(catalogue));
    if (level === undefined) continue;
    checkChoice(level, `The level of \`${code}\``, LEVELS);
    const entry: Entry = catalogue[code as Code];
    if (entry.fallback === null && level !== "error") {
      fail(
        `\`${code}\` cannot be turned down, since there is no right output in that case. Remove it from \`diagnostics\`.`,
      );
    }
  }
}

function checkChoice(value: unknown, subject: string, choices: string[]): void {
  if (choices.includes(value as string)) return;
  const hint = isText(value) ? ` Did you mean ${show(nearest(value, choices))}?` : "";
  fail(`${subject} must be one of ${choices.map(show).join(", ")}, not ${show(value)}.${hint}`);
}

function checkName(name: string, kind: string, names: string[]): void {
  if (names.includes(name)) return;
  fail(`There is no ${kind} \`${name}\`. Did you mean \`${nearest(name, names)}\`? All ${kind}s: ${names.join(", ")}.`);
}

function nearest(name: string, names: string[]): string {
  const { closest } = require("fastest-levenshtein") as typeof Levenshtein;
  return closest(name, names);
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "";
}

function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function show(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
}

function throwInvalid(subject: string, expected: string, value: unknown): never {
  fail(`${subject} must be ${expected}, not ${show(value)}.`);
}

function fail(message: string): never {
  throw new OptionsError(message);
}
