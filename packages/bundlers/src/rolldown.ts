import type { Plugin } from "rolldown" with { "resolution-mode": "import" };
import type { InlineOptions } from "@inline-ts/core";
import { createBuildHooks } from "./rollup-family/build-hooks";
import { checkBundlerOptions, NAME, unplugin } from "./shared/unplugin";

/** The plugin for Rolldown: `plugins: [inline()]`. */
function inline(options?: InlineOptions): Plugin {
  const rolldown = createBuildHooks(checkBundlerOptions(options), "post") as Partial<Plugin>;
  return unplugin.createRolldownPlugin<void>(() => ({ name: NAME, rolldown }))() as Plugin;
}

export = inline;
