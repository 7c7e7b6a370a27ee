import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { InlineOptions } from "@inline-ts/core";
import { createBuildHooks } from "./rollup-family/build-hooks";
import { createServeHooks } from "./rollup-family/serve-hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";

/** The plugin for Vite and Vitest: `plugins: [inline()]`. */
function inline(options?: InlineOptions): Plugin[] {
  const checked = checkBundlerOptions(options);
  // A build loads last among the user's plugins, which is still before Vite's own fallback.
  const build = createBuildHooks(checked, null) as Partial<Plugin>;
  return [
    { name: NAME, enforce: "pre", apply: "serve", ...createServeHooks(checked) },
    { name: NAME, enforce: "post", apply: "build", ...build },
  ];
}

export = inline;
