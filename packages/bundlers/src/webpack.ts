import type { Compiler, WebpackPluginInstance } from "webpack";
import type { InlineOptions } from "@inline-ts/core";
import { checkBundlerOptions } from "./shared/plugin";
import { applyToCompiler } from "./webpack-family/plugin";

/** The plugin for webpack: `plugins: [inline()]`. It runs before the loader that strips types. */
function inline(options?: InlineOptions): WebpackPluginInstance {
  const checked = checkBundlerOptions(options);
  return { apply: (compiler: Compiler) => applyToCompiler(checked, compiler) };
}

export = inline;
