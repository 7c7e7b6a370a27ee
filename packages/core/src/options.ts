import type { Code, Severity } from "./diagnostics/catalogue";

/** The options of every host. */
export interface InlineOptions {
  /** Globs of the files to compile. */
  include?: string | string[];
  /** Globs of the files to leave alone. */
  exclude?: string | string[];
  /** Also write, beside the output, what other projects need to expand this one's inline functions. */
  library?: boolean;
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
}

/** Options that are checked and have their defaults. */
export interface Options extends InlineOptions {
  mode: "all" | "required";
  diagnostics: Partial<Record<Code, Severity | "off">>;
  maxExpansion: number;
}

/** A wrong option. Its message is meant for the user, with no stack trace. */
export class OptionsError extends Error {}

export function readOptions(given: InlineOptions = {}): Options {
  return { mode: "all", diagnostics: {}, maxExpansion: 100_000, ...given };
}
