import type { LaterCompilers } from "../../core/src/api";
import type { File } from "./babel-types";

interface Plugin {
  key?: string;
  options?: { loose?: boolean; assumeArray?: boolean };
}

/** What the file's other plugins, and those of its presets, will do to the expanded code. */
export function laterCompilersOf({ opts }: File): LaterCompilers {
  const plugins = (opts.plugins ?? []) as Plugin[];
  const named = (name: string): Plugin | undefined => plugins.find(({ key }) => key === name);
  const { iterableIsArray } = (opts.assumptions ?? {}) as { iterableIsArray?: boolean };
  const loops = named("transform-for-of");
  const patterns = named("transform-destructuring");
  return {
    reactCompiler: !!named("react-forget"),
    indexesLoops: !!loops && !!(iterableIsArray || loops.options?.assumeArray),
    indexesPatterns: !!patterns && !!(iterableIsArray ?? patterns.options?.loose),
  };
}
