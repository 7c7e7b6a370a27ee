import type { Compiler, RspackPluginInstance } from "@rspack/core" with { "resolution-mode": "import" };
import type { Compiler as WebpackCompiler } from "webpack";
import type { InlineOptions } from "@inline-ts/core";
import { checkBundlerOptions } from "./shared/plugin";
import { applyToCompiler } from "./webpack-family/plugin";

/** The plugin for Rspack: `plugins: [inline()]`. It runs before the loader that strips types. */
function inline(options?: InlineOptions): RspackPluginInstance {
  const checked = checkBundlerOptions(options);
  return { apply: (compiler: Compiler) => applyToCompiler(checked, compiler as unknown as WebpackCompiler) };
}

export = inline;
