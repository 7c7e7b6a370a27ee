import fs from "node:fs";
import { memo } from "../base/memo";
import { decode } from "../files/decode";
import { OptionsError } from "../options/index";
import { growthOf, sumSizes } from "./figures";
import { REPORT_VERSION, type Change, type Comparison, type Report, type Sizes } from "./report";
import { reasonOf } from "./file-errors";

/** The part of a stored report that a comparison reads. */
export interface Baseline {
  totals: Sizes;
  files: { file: string; bytesBefore: number; bytesAfter: number }[];
  functions: { name: string; file: string; bytesAdded: number }[];
}

/** Throws `OptionsError` unless the file is a JSON report of a version that we know. */
export function readBaseline(file: string): Baseline {
  const refuse = (why: string): OptionsError => new OptionsError(`Cannot use the baseline ${file}: ${why}.`);
  let data: Partial<Report> | null;
  try {
    data = JSON.parse(decode(fs.readFileSync(file)));
  } catch (error) {
    throw refuse(error instanceof SyntaxError ? "it is not valid JSON" : reasonOf(error));
  }
  if (typeof data?.version === "number" && data.version > REPORT_VERSION) {
    throw refuse(`it is of version ${data.version}, and this inline-ts reads version ${REPORT_VERSION}`);
  }
  const fault =
    data?.version !== REPORT_VERSION
      ? "version"
      : (faultIn(data.totals, "totals", [], ["bytesBefore", "bytesAfter", "gzipBefore", "gzipAfter"]) ??
        faultInList(data.files, "files", ["file"], ["bytesBefore", "bytesAfter"]) ??
        faultInList(data.functions, "functions", ["name", "file"], ["bytesAdded"]));
  if (fault)
    throw refuse(`\`${fault}\` is missing or wrong. Write a baseline with \`inline-ts report --report=FILE.json\``);
  return data as Baseline;
}

/** What grew comes first. Functions are matched by file and name, so that moving one within its file is no change. */
export function compare(baseline: Baseline, report: Report): Comparison {
  const functionsOf = ({ functions }: Baseline): Row[] =>
    functions.map(({ name, file, bytesAdded }) => [{ name, file }, bytesAdded]);
  const filesOf = ({ files }: Baseline): Row[] => files.map((sizes) => [{ file: sizes.file }, growthOf(sizes)]);
  return {
    totals: sumSizes([baseline.totals]),
    functions: changes(functionsOf(baseline), functionsOf(report)),
    files: changes(filesOf(baseline), filesOf(report)),
  };
}

type Row = [subject: Pick<Change, "name" | "file">, growth: number];

function changes(was: Row[], now: Row[]): Change[] {
  const bySubject = new Map<string, Change>();
  function enter(side: "was" | "now", [subject, growth]: Row): void {
    memo(bySubject, JSON.stringify(subject), () => ({ ...subject, was: 0, now: 0 }))[side] += growth;
  }
  for (const row of now) enter("now", row);
  for (const row of was) enter("was", row);
  return [...bySubject.values()].filter(({ was, now }) => was !== now).sort((a, b) => b.now - b.was - (a.now - a.was));
}

function faultIn(value: unknown, at: string, strings: string[], numbers: string[]): string | undefined {
  if (typeof value !== "object" || value === null) return at;
  const fields = value as Record<string, unknown>;
  const key =
    strings.find((key) => typeof fields[key] !== "string") ?? numbers.find((key) => !Number.isInteger(fields[key]));
  return key && `${at}.${key}`;
}

function faultInList(list: unknown, at: string, strings: string[], numbers: string[]): string | undefined {
  if (!Array.isArray(list)) return at;
  return list.map((item, index) => faultIn(item, `${at}[${index}]`, strings, numbers)).find(Boolean);
}
