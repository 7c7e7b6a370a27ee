import path from "node:path";
import type TypeScript from "typescript";

export type Compiler = typeof TypeScript;

/** The versions whose checker has the internals that `describe/internals.ts` uses. */
const SUPPORTED = /^(5\.9|6)\./;

const loaded = new Map<string, Compiler>();

/** The TypeScript that is installed for a folder, if its version is among those given. */
export function findTypeScript(folder: string, versions: RegExp): Compiler | undefined {
  let manifest: string;
  try {
    manifest = require.resolve("typescript/package.json", { paths: [folder] });
    if (!versions.test((require(manifest) as { version: string }).version)) return undefined;
  } catch {
    return undefined;
  }
  return require(path.dirname(manifest)) as Compiler;
}

/** The project's own TypeScript, which reads its tsconfig as its editor does, or ours if that one cannot serve. */
export function loadTypeScript(folder: string): Compiler | undefined {
  const ts = loaded.get(folder) ?? findTypeScript(folder, SUPPORTED) ?? findTypeScript(__dirname, SUPPORTED);
  if (ts) loaded.set(folder, ts);
  return ts;
}
