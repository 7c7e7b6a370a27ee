import type { Plugin } from "esbuild";
import type { InlineOptions } from "@inline-ts/core";
import { createEsbuildHooks, onlyScriptFiles } from "./esbuild-hooks";
import { checkBundlerOptions, NAME, unplugin } from "./shared/unplugin";

/** The plugin for esbuild: `plugins: [inline()]`. */
function inline(options?: InlineOptions): Plugin {
  const checked = checkBundlerOptions(options);
  // Builds that share the plugin may resolve differently, so each gets hooks of its own.
  return {
    name: NAME,
    setup: (build) =>
      unplugin
        .createEsbuildPlugin<void>(() => createEsbuildHooks(checked, build))()
        .setup(onlyScriptFiles(build)),
  };
}

export = inline;
