import path from "node:path";
import type { InlineOptions } from "@inline-ts/core";

/** The flags of all the commands, as parsed. */
export interface Flags extends Pick<
  InlineOptions,
  "report" | "budget" | "mode" | "maxExpansion" | "include" | "exclude" | "library"
> {
  project?: string;
  diagnostic?: InlineOptions["diagnostics"];
  watch?: boolean;
  /** The projects after `-b`, or `true` if it names none. */
  build?: string[] | true;
  clean?: boolean;
  force?: boolean;
  /** The arguments that are left for TypeScript to parse. */
  ofCompiler: string[];
  json?: boolean;
  markdown?: boolean;
  baseline?: string;
}

/** Lays the flags over the options of a tsconfig. The result is not checked yet. */
export function withFlags(options: InlineOptions, flags: Flags): InlineOptions {
  const { budget, mode, maxExpansion, include, exclude, library } = flags;
  // A path that is typed starts where the user stands, not at the project.
  const report = typeof flags.report === "string" && flags.report ? path.resolve(flags.report) : flags.report;
  const diagnostics = flags.diagnostic && { ...options.diagnostics, ...flags.diagnostic };
  const given = Object.entries({ report, budget, mode, maxExpansion, include, exclude, library, diagnostics });
  return { ...options, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}
