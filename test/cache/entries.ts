import fs from "node:fs";
import path from "node:path";

/** The files of a cache, each with what tells it from a rewritten one. A miss rewrites its entry, and a hit does not. */
export function entriesOf(folder: string) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  return Object.fromEntries(
    names.flatMap((name) => {
      const file = path.join(folder, `${name}`);
      const stats = fs.statSync(file);
      // The record of a build is also rewritten when the times of files have become old enough to rely on.
      return stats.isFile() && !fs.readFileSync(file).includes('{"inputs":')
        ? [[file, `${stats.ino} ${stats.ctimeMs}`]]
        : [];
    }),
  );
}
