import path from "node:path";
import { findManifest, type Compiler } from "../inputs/compiler";

export type { Compiler };

/** The versions whose checker has the internals that `describe/internals.ts` uses. */
const SUPPORTED = /^(5\.9|6)\./;

export const isSupportedCompiler = ({ version }: Compiler): boolean => SUPPORTED.test(version);

const loaded = new Map<string, Compiler>();

/** The TypeScript that is installed for a folder, if its version is among those given. */
export function findTypeScript(folder: string, versions: RegExp): Compiler | undefined {
  const manifest = findManifest(folder);
  return manifest && versions.test(manifest.version) ? (require(path.dirname(manifest.file)) as Compiler) : undefined;
}

/** The project's own TypeScript, which reads its tsconfig as its editor does, or ours if that one cannot serve. */
export function loadTypeScript(folder: string): Compiler | undefined {
  const ts = loaded.get(folder) ?? findTypeScript(folder, SUPPORTED) ?? findTypeScript(__dirname, SUPPORTED);
  if (ts) loaded.set(folder, ts);
  return ts;
}
