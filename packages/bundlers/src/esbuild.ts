import type { Plugin } from "esbuild";
import type { InlineOptions } from "@inline-ts/core";
import { addBunHooks, isBun } from "./bun/hooks";
import { addEsbuildHooks } from "./esbuild-hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";

/** The plugin for esbuild: `plugins: [inline()]`. */
function inline(options?: InlineOptions): Plugin {
  const checked = checkBundlerOptions(options);
  // Builds that share the plugin may resolve differently, so each gets hooks of its own.
  return {
    name: NAME,
    setup: (build) => (isBun(build) ? addBunHooks(checked, build) : addEsbuildHooks(checked, build)),
  };
}

export = inline;
