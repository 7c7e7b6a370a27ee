import type { Plugin } from "rollup";
import type { InlineOptions } from "@inline-ts/core";
import { createBuildHooks } from "./rollup-family/build-hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";
import { unplugin } from "./shared/unplugin";

/** The plugin for Rollup: `plugins: [inline()]`. It leaves TypeScript for a later plugin to strip. */
function inline(options?: InlineOptions): Plugin {
  const rollup = createBuildHooks(checkBundlerOptions(options), "post");
  return unplugin.createRollupPlugin<void>(() => ({ name: NAME, rollup }))() as Plugin;
}

export = inline;
