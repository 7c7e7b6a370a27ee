import type { Code } from "../diagnostics/catalogue";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { FileMeasurement, OtherGrowth, Sizes } from "../measure/measurement";

export type { Sizes };

/** What the report needs of a file's result. It is plain data, so a host may keep it in its cache. */
export interface FileResult {
  diagnostics: Diagnostic[];
  measurement?: FileMeasurement;
}

/** Within one version, fields are only ever added. */
export const REPORT_VERSION = 1;

/** A path relative to the project, with forward slashes, and a line from 1. */
export interface Location {
  file: string;
  line: number;
}

/** A call as it is written. Its bytes include the calls that came with the pasted body. */
export interface ReportedSite extends Location {
  column: number;
  bytesAdded: number;
  /** The most times that one lambda of the call is pasted. */
  lambdaCopies: number;
  expansions: number;
  lambdas: { parameter: string; line: number; bytes: number; copies: number }[];
  nested: (Location & { name: string; chain: string[]; expansions: number; bytes: number })[];
  /** Left out of the JSON form. */
  excerpt?: { source: string; expansion: string };
}

export interface ReportedFunction extends Location {
  name: string;
  /** The sum over `sites`. */
  bytesAdded: number;
  /** All its expansions, those inside other functions' bodies too. */
  expansions: number;
  /** What it takes up inside other functions' expansions. Their `bytesAdded` holds it. */
  nestedBytes: number;
  sites: ReportedSite[];
}

/** An edit that is worth a look. */
export interface Advice extends Location {
  kind: Code | "multiplied-expansion";
  message: string;
  help: string;
}

/** The growth of a function or a file, in the baseline and now. */
export interface Change {
  name?: string;
  file: string;
  was: number;
  now: number;
}

export interface Comparison {
  /** The baseline's. */
  totals: Sizes;
  functions: Change[];
  files: Change[];
}

/** The size report. Every list has its worst first. `functions` and `other` add up to the growth in `totals`. */
export interface Report {
  version: typeof REPORT_VERSION;
  totals: Sizes;
  files: (Sizes & { file: string })[];
  functions: ReportedFunction[];
  other: (OtherGrowth & { file: string })[];
  kept: (Location & { name: string; column: number; reason: string })[];
  advice: Advice[];
  baseline?: Comparison;
}
