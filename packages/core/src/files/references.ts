import path from "node:path";
import type { Disk } from "./disk";
import { asJavaScript, spellingsOf } from "./extensions";
import type { Tsconfig } from "./tsconfigs";

/** The source from which one of `projects` builds `output`, a JavaScript or declaration file. */
export function sourceOfOutput(disk: Disk, projects: Tsconfig[], output: string): string | undefined {
  for (const project of projects) {
    const folder = path.dirname(project.file);
    const { outDir, declarationDir, rootDir = "." } = project.options;
    for (const written of [outDir, declarationDir]) {
      const outputs = written === undefined ? undefined : path.resolve(folder, written) + path.sep;
      if (outputs === undefined || !output.startsWith(outputs)) continue;
      const moved = path.resolve(folder, rootDir, asJavaScript(output.slice(outputs.length)));
      const source = spellingsOf(moved, "typescript").find((file) => disk.isFile(file));
      if (source && source !== output) return source;
    }
  }
  return undefined;
}

/** Whether a project's own build runs our plugin. */
export function usesPlugin({ options }: Tsconfig): boolean {
  const plugins = [options.plugins ?? []].flat() as { transform?: unknown }[];
  return plugins.some((plugin) => plugin?.transform === "inline-ts/tsc");
}
