import type { InlineOptions } from "@inline-ts/core";

const KEYS_OF_TS_PATCH = new Set([
  "name",
  "transform",
  "transformProgram",
  "import",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "type",
  "after",
  "afterDeclarations",
]);

/** Our options in an entry of `compilerOptions.plugins`. They are not checked yet. */
export function optionsOfEntry(entry: object): InlineOptions {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !KEYS_OF_TS_PATCH.has(key)));
}
