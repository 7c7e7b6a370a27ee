// Modules that a build may run another file in place of.
import path from "node:path";
import { withoutExtension } from "./extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./module";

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

/** All that the type checker would find behind the imports of `from`, where the host finds other files. */
export function swappedOutFor(from: Module, { snapshot, reach }: Knowledge): Module[] {
  return snapshot.around.host.resolve ? reach.modules(from).flatMap((module) => snapshot.swappedOutBy(module)) : [];
}

/** Whether the types of `from` may come from `target`, though its values come from elsewhere. */
export function isSwappedOut(target: Module, from: Module, swapped: Module[], { reach, tracer }: Knowledge): boolean {
  const isInBuild = reach.leadsTo(from, target);
  return swapped.some((module) =>
    isInBuild ? tracer.trace(module, "*").files.includes(target.facts.path) : reach.leadsTo(module, target),
  );
}
