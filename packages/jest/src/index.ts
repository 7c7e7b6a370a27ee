import type { InlineOptions } from "@inline-ts/core";
import { createExpandingTransformer } from "./transformer";

/** The options of `inline-ts/jest`. `report` and `budget` have no effect here. */
interface JestOptions extends InlineOptions {
  /** Options for babel-jest, beside those of the project's Babel configuration. */
  babel?: object;
  /** The transformer that runs next, such as `"ts-jest"` or `["@swc/jest", options]`. The default is babel-jest. */
  transformer?: string | [string, object?];
}

/** Jest calls this with the options of the `transform` entry. */
function createTransformer(options?: JestOptions): object {
  return createExpandingTransformer(options);
}

/** The transform for Jest: `transform: { "\\.[jt]sx?$": "inline-ts/jest" }`. */
export = { createTransformer };
