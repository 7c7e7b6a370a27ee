import type { InlineOptions } from "@inline-ts/core";
import type * as Build from "./build-hooks";
import type * as Run from "./run-hooks";

/** What Bun hands to a plugin's `setup`. */
export type BunBuilder = Build.Bundling | Run.Running;

/** Bun takes the plugins of esbuild, but has only a part of its interface. */
export const isBun = (build: object): build is BunBuilder => "module" in build;

export function addBunHooks(options: InlineOptions, build: BunBuilder): void {
  if ("config" in build) (require("./build-hooks") as typeof Build).addBuildHooks(options, build);
  else (require("./run-hooks") as typeof Run).addRunHooks(options, build);
}
