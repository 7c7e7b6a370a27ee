import type { InlineOptions } from "@inline-ts/core";
import { addBunHooks, type BunBuilder } from "./bun/hooks";
import { checkBundlerOptions, NAME } from "./shared/plugin";

/** The plugin for Bun: `Bun.plugin(inline())`, or `plugins: [inline()]` in `Bun.build`. */
function inline(options?: InlineOptions): { name: string; setup(build: object): void } {
  const checked = checkBundlerOptions(options);
  return { name: NAME, setup: (build) => addBunHooks(checked, build as BunBuilder) };
}

export = inline;
