import type TypeScript from "typescript";
import type { InlineOptions } from "@inline-ts/core";

/** An entry of `compilerOptions.plugins`. */
export type PluginEntry = { transform?: string } & Record<string, unknown>;

const OUR_PLUGIN = "inline-ts/tsc";

/** TypeScript wants a number. Ours is outside its ranges, and the message starts with the real code. */
export const DIAGNOSTIC_NUMBER = 100001;

const KEYS_OF_TS_PATCH = new Set([
  "name",
  "transform",
  "transformProgram",
  "import",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "type",
  "after",
  "afterDeclarations",
]);

function pluginsOf({ plugins }: TypeScript.CompilerOptions): PluginEntry[] {
  return (plugins ?? []) as unknown as PluginEntry[];
}

export function otherTransformersOf(options: TypeScript.CompilerOptions): PluginEntry[] {
  return pluginsOf(options).filter((entry) => entry?.transform !== undefined && entry.transform !== OUR_PLUGIN);
}

/** Our options in an entry of `compilerOptions.plugins`. They are not checked yet. */
export function optionsOfEntry(entry: object): InlineOptions {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !KEYS_OF_TS_PATCH.has(key)));
}

/** The options in a project's entry for our plugin, if it has one. */
export function optionsOfProject(compilerOptions: TypeScript.CompilerOptions): InlineOptions | undefined {
  const entry = pluginsOf(compilerOptions).find((each) => each?.transform === OUR_PLUGIN);
  return entry && optionsOfEntry(entry);
}
