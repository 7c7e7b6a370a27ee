import type * as Babel from "@babel/core";
import type { LaterCompilers } from "@inline-ts/core";

/** A plugin as Babel has loaded it. */
interface LoadedPlugin {
  key?: string;
  options?: { strictMode?: boolean; loose?: boolean; assumeArray?: boolean };
  pre?: unknown;
  parserOverride?: unknown;
}

/** The plugins of each pass over a file. With `passPerPreset`, every preset has a pass after the first. */
export function passesOf({ plugins, presets }: Babel.TransformOptions): LoadedPlugin[][] {
  const later = (presets ?? []) as { plugins?: LoadedPlugin[] }[];
  return [(plugins ?? []) as LoadedPlugin[], ...later.map((preset) => preset.plugins ?? [])];
}

/**
 * Adds the plugin with this `pre` to the first pass. A later pass is too late: types may be gone from the tree, and to
 * parse the text again would undo the passes before.
 */
export function joinFirstPass(options: Babel.TransformOptions, pre: unknown): void {
  const [first, ...later] = passesOf(options);
  const plugin = later.flat().find((each) => each.pre === pre);
  if (plugin && !first.includes(plugin)) first.push(plugin);
}

/** What the file's other plugins, and those of its presets, will do to the expanded code. */
export function laterCompilersOf(opts: Babel.TransformOptions): LaterCompilers {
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
