import type { Plugin } from "rollup";
import type { InlineOptions } from "@inline-ts/core";
import { createBuildHooks } from "./rollup-family/build-hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";

/** The plugin for Rollup: `plugins: [inline()]`. It leaves TypeScript for a later plugin to strip. */
function inline(options?: InlineOptions): Plugin {
  return { name: NAME, ...createBuildHooks(checkBundlerOptions(options), "post") };
}

export = inline;
