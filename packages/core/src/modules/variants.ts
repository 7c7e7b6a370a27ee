// Modules that a build may run another file in place of.
import path from "node:path";
import { withoutExtension } from "./extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./module";
import type { Swap } from "./snapshot";

/** What Metro, and bundlers set up for React Native, put before the extension. */
const PLATFORMS = ["ios", "android", "native", "web"];
const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx"];

export function platformVariantOf({ facts }: Module, { snapshot }: Knowledge): string | undefined {
  const { disk, host } = snapshot.around;
  if (host.resolve) return undefined;
  const stem = withoutExtension(facts.path);
  for (const platform of PLATFORMS) {
    const extension = EXTENSIONS.find((extension) => disk.isFile(`${stem}.${platform}${extension}`));
    if (extension) return `${path.basename(stem)}.${platform}${extension}`;
  }
  return undefined;
}

/** The swaps in all that `from` imports. The type checker knows nothing of them. */
export function swapsBehind(from: Module, { snapshot, reach }: Knowledge): Swap[] {
  return snapshot.around.host.resolve ? reach.modules(from).flatMap((module) => snapshot.swapsIn(module)) : [];
}

/** Whether the types of `from` may come from `target`, though its values come from elsewhere. */
export function isSwappedOut(target: Module, from: Module, swaps: Swap[], { reach, tracer }: Knowledge): boolean {
  if (!reach.leadsTo(from, target)) return swaps.some(({ usual }) => reach.leadsTo(usual, target));
  const passesOn = (module: Module | undefined): boolean =>
    !!module && tracer.trace(module, "*").files.includes(target.facts.path);
  return swaps.some(({ usual, actual }) => passesOn(usual) && !passesOn(actual));
}
