import type { LaterCompilers } from "@inline-ts/core";
import type { File } from "./babel-types";
import { passesOf, type LoadedPlugin } from "./passes";

/** What the file's other plugins, and those of its presets, will do to the expanded code. */
export function laterCompilersOf({ opts }: File): LaterCompilers {
  const [plugins] = passesOf(opts);
  const named = (name: string): LoadedPlugin | undefined => plugins.find(({ key }) => key === name);
  const { iterableIsArray } = (opts.assumptions ?? {}) as { iterableIsArray?: boolean };
  const loops = named("transform-for-of");
  const patterns = named("transform-destructuring");
  return {
    reactCompiler: !!named("react-forget"),
    indexesLoops: !!loops && !!(iterableIsArray || loops.options?.assumeArray),
    indexesPatterns: !!patterns && !!(iterableIsArray ?? patterns.options?.loose),
  };
}
