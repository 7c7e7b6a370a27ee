import type { InlineOptions } from "@inline-ts/core";
import type { Api } from "./babel-types";
import { createPlugin } from "./plugin";

/**
 * The plugin for Babel 7 and 8: `plugins: ["module:inline-ts/babel"]`. It sets `metadata.inlineTs` of each result to
 * `{ diagnostics, dependencies }`.
 */
function inlineTs(api: object, options: InlineOptions, dirname: string): object {
  return createPlugin(api as Api, options, dirname);
}

export = inlineTs;
