import path from "node:path";
import type TypeScript from "typescript";

export type Compiler = typeof TypeScript;

/** The versions whose checker has the internals that `describe/internals.ts` uses. */
const SUPPORTED = /^(5\.9|6)\./;

const loaded = new Map<string, Compiler>();

function folderOfTypeScript(from: string): string | undefined {
  try {
    const manifest = require.resolve("typescript/package.json", { paths: [from] });
    return SUPPORTED.test((require(manifest) as { version: string }).version) ? path.dirname(manifest) : undefined;
  } catch {
    return undefined;
  }
}

/** The project's own TypeScript, which reads its tsconfig as its editor does, or ours if that one cannot serve. */
export function loadTypeScript(folder: string): Compiler | undefined {
  if (!loaded.has(folder)) {
    const found = folderOfTypeScript(folder) ?? folderOfTypeScript(__dirname);
    if (found) loaded.set(folder, require(found) as Compiler);
  }
  return loaded.get(folder);
}
