import type { Plugin } from "rolldown" with { "resolution-mode": "import" };
import type { InlineOptions } from "@inline-ts/core";
import { createBuildHooks } from "./rollup-family/build-hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";

/** The plugin for Rolldown: `plugins: [inline()]`. */
function inline(options?: InlineOptions): Plugin {
  return { name: NAME, ...(createBuildHooks(checkBundlerOptions(options), "post") as Partial<Plugin>) };
}

export = inline;
