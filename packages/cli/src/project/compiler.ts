import { createRequire } from "node:module";
import type { Compiler } from "@inline-ts/ts-transformer/program";

/**
 * The project's own TypeScript, so that type errors and output are those of its `tsc`. TypeScript 7 has no API to
 * hook into, so such a project, like one with a very old TypeScript or none, gets ours.
 */
export function compilerFor(tsconfig: string): Compiler {
  const fromProject = createRequire(tsconfig);
  const [major, minor] = versionOf(fromProject).split(".").map(Number);
  const isUsable = major === 6 || (major === 5 && minor >= 5);
  return isUsable ? fromProject("typescript") : require("typescript");
}

function versionOf(fromProject: NodeJS.Require): string {
  try {
    return String(fromProject("typescript/package.json").version);
  } catch {
    return "";
  }
}
