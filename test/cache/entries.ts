import fs from "node:fs";
import path from "node:path";

/** The files of a cache, each with what tells it from a rewritten one. A miss rewrites its entry, and a hit does not. */
export function entriesOf(folder: string) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  return Object.fromEntries(
    names.flatMap((name) => {
      const file = path.join(folder, `${name}`);
      const stats = fs.statSync(file);
      return stats.isFile() ? [[file, `${stats.ino} ${stats.ctimeMs}`]] : [];
    }),
  );
}
