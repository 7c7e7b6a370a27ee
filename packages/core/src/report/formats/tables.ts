import type { OtherGrowth } from "../../measure/measurement";
import { bytesOf, counted, growthOf, plain, signed, sumOf, sumSizes } from "../figures";
import type { Change, Report, ReportedFunction, ReportedSite, Sizes } from "../report";
import { at, lambdasOf, OTHER_LABELS } from "./labels";

/** A row of the terminal and Markdown forms. Rows of depth 0 add up to the total, and deeper ones to the row above. */
export interface Row {
  figures: string[];
  depth: number;
  /** A name or a path of the user's. */
  code?: string;
  note?: string;
  isTotal?: boolean;
}

export interface Table {
  /** One for each figure, then one for the text. */
  headers: string[];
  rows: Row[];
}

/** These forms are read at a glance. What is cut off is summed up in one row, and is in the JSON and HTML forms. */
const ROWS_SHOWN = 20;
const DETAILS_SHOWN = 5;

export function firstAndRest<T>(items: readonly T[], shown = ROWS_SHOWN): [first: T[], rest: T[]] {
  const count = items.length === shown + 1 ? items.length : shown;
  return [items.slice(0, count), items.slice(count)];
}

export function growthTable(report: Report): Table {
  const [functions, rest] = firstAndRest(report.functions.filter(({ sites }) => sites.length > 0));
  const kinds = Object.keys(OTHER_LABELS) as OtherGrowth["kind"][];
  return {
    headers: ["Bytes", "Function and its calls"],
    rows: [
      ...functions.flatMap(functionRows),
      ...restRow(rest, "more function", 0),
      ...kinds.flatMap((kind) => otherRows(report, kind)),
      { figures: [signed(growthOf(report.totals))], depth: 0, note: "total", isTotal: true },
    ],
  };
}

function functionRows(entry: ReportedFunction): Row[] {
  const [sites, rest] = firstAndRest(entry.sites, DETAILS_SHOWN);
  const note = `${at(entry)}, ${counted(entry.sites.length, "call")}`;
  return [
    { figures: [signed(entry.bytesAdded)], depth: 0, code: entry.name, note },
    ...sites.map((site) => ({ figures: [signed(site.bytesAdded)], depth: 1, code: at(site), note: siteNote(site) })),
    ...restRow(rest, "more call", 1),
  ];
}

function siteNote(site: ReportedSite): string {
  const deepest = site.nested.at(-1);
  const nestedCount = sumOf(site.nested, ({ expansions }) => expansions);
  return [
    lambdasOf(site),
    site.expansions > 1 && `pasted ${site.expansions} times`,
    deepest && `${counted(nestedCount, "nested expansion")}: ${deepest.chain.join(" → ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}

function otherRows(report: Report, kind: OtherGrowth["kind"]): Row[] {
  const rows = report.other.filter((row) => row.kind === kind);
  if (rows.length === 0) return [];
  const [removed, rest] = firstAndRest(kind === "removed" ? rows.toReversed() : [], DETAILS_SHOWN);
  return [
    { figures: [signed(bytesOf(rows))], depth: 0, note: OTHER_LABELS[kind] },
    ...removed.map(({ name, file, line, bytesAdded }) => ({
      figures: [signed(bytesAdded)],
      depth: 1,
      code: name,
      note: `${file}:${line}`,
    })),
    ...restRow(rest, "more declaration", 1),
  ];
}

function restRow(rest: { bytesAdded: number }[], noun: string, depth: number): Row[] {
  if (rest.length === 0) return [];
  return [{ figures: [signed(bytesOf(rest))], depth, note: counted(rest.length, noun) }];
}

export function fileTable(report: Report): Table {
  const figuresOf = (sizes: Sizes): string[] => [
    signed(growthOf(sizes)),
    ...[sizes.bytesBefore, sizes.bytesAfter, sizes.gzipBefore, sizes.gzipAfter].map(plain),
  ];
  const shown = new Set(firstAndRest(report.files.filter((file) => growthOf(file) !== 0))[0]);
  const rest = report.files.filter((file) => !shown.has(file));
  return {
    headers: ["Bytes", "Before", "After", "Gzip before", "Gzip after", "File"],
    rows: [
      ...[...shown].map((file) => ({ figures: figuresOf(file), depth: 0, code: file.file })),
      ...(rest.length > 0
        ? [{ figures: figuresOf(sumSizes(rest)), depth: 0, note: counted(rest.length, "other file") }]
        : []),
      { figures: figuresOf(report.totals), depth: 0, note: "total", isTotal: true },
    ],
  };
}

/** The tables of what changed since the baseline. There are none if nothing did. */
export function changeTables({ baseline }: Report): Table[] {
  function tablesOf(changes: Change[], subject: string): Table[] {
    const figuresOf = (some: Change[]): string[] => {
      const was = sumOf(some, (change) => change.was);
      const now = sumOf(some, (change) => change.now);
      return [now - was, was, now].map(signed);
    };
    const [first, rest] = firstAndRest(changes);
    const rows: Row[] = first.map((change) => ({
      figures: figuresOf([change]),
      depth: 0,
      code: change.name ?? change.file,
      note: change.name && change.file,
    }));
    if (rest.length > 0) rows.push({ figures: figuresOf(rest), depth: 0, note: `${plain(rest.length)} more` });
    return rows.length > 0 ? [{ headers: ["Change", "Was", "Now", subject], rows }] : [];
  }
  return baseline ? [...tablesOf(baseline.functions, "Function"), ...tablesOf(baseline.files, "File")] : [];
}
