import type TypeScript from "typescript";

export type Compiler = typeof TypeScript;

/** The package.json of the TypeScript that is installed for a folder. It loads no compiler. */
export function findManifest(folder: string): { file: string; version: string } | undefined {
  try {
    const file = require.resolve("typescript/package.json", { paths: [folder] });
    return { file, version: (require(file) as { version: string }).version };
  } catch {
    return undefined;
  }
}
