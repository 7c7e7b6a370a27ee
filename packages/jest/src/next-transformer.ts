// The transformer that turns expanded text into what Jest runs.
import { OptionsError } from "@inline-ts/core";
import { babelJestIsMissing, babelOptionsAreUnused, badJestTransformer } from "@inline-ts/core/internal";
import type { Expanded, Transformer } from "./jest-types";
import { otherTransformer } from "./other-transformer";

interface BabelOptions {
  plugins?: unknown[];
}

export interface NextOptions {
  babel?: BabelOptions;
  transformer?: string | [string, object?];
}

const BABEL_PLUGIN = require.resolve("@inline-ts/babel-plugin");

function loadBabelJest(): { createTransformer(options: object): Transformer } {
  try {
    require.resolve("babel-jest");
  } catch {
    throw new OptionsError(babelJestIsMissing);
  }
  return require("babel-jest");
}

/** babel-jest takes our map as its input, and so can add the counters of coverage itself. */
function babelJest(given: BabelOptions): Transformer<Expanded> {
  // The project's Babel configuration may name our plugin. With options of its own it would undo `mode`.
  const options = { ...given, plugins: [...(given.plugins ?? []), [BABEL_PLUGIN, false]] };
  const { createTransformer } = loadBabelJest();
  const plain = createTransformer(options);
  const after = ({ map }: Expanded): Transformer =>
    map ? createTransformer({ ...options, inputSourceMap: map }) : plain;
  return {
    canInstrument: true,
    getCacheKey: ({ digest }, ...rest) => plain.getCacheKey(digest!, ...rest),
    getCacheKeyAsync: ({ digest }, ...rest) => plain.getCacheKeyAsync(digest!, ...rest),
    process: (input, ...rest) => after(input).process(input.code, ...rest),
    processAsync: (input, ...rest) => after(input).processAsync(input.code, ...rest),
  };
}

export function nextTransformer({ babel, transformer = "babel-jest" }: NextOptions): Transformer<Expanded> {
  const [name, options = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof name !== "string" || typeof options !== "object") throw new OptionsError(badJestTransformer);
  if (name === "babel-jest") return babelJest({ ...babel, ...options });
  if (babel) throw new OptionsError(babelOptionsAreUnused(name));
  return otherTransformer(name, options);
}
