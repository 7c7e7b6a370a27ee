import type { Compiler, WebpackPluginInstance } from "webpack";
import type { InlineOptions } from "@inline-ts/core";
import { checkBundlerOptions } from "./shared/plugin";
import { unplugin } from "./shared/unplugin";
import { createWebpackHooks } from "./webpack-family/hooks";

/** The plugin for webpack: `plugins: [inline()]`. It runs before the loader that strips types. */
function inline(options?: InlineOptions): WebpackPluginInstance {
  const checked = checkBundlerOptions(options);
  return {
    apply: (compiler: Compiler) =>
      unplugin
        .createWebpackPlugin<void>(() => createWebpackHooks(checked, compiler))()
        .apply(compiler),
  };
}

export = inline;
