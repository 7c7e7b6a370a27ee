import type { InlineOptions } from "@inline-ts/core";
import { addBuildHooks, type Bundling } from "./build-hooks";
import { addRunHooks, type Running } from "./run-hooks";

/** What Bun hands to a plugin's `setup`. */
export type BunBuilder = Bundling | Running;

/** Bun takes the plugins of esbuild, but has only a part of its interface. */
export const isBun = (build: object): build is BunBuilder => "module" in build;

export function addBunHooks(options: InlineOptions, build: BunBuilder): void {
  if ("config" in build) addBuildHooks(options, build);
  else addRunHooks(options, build);
}
