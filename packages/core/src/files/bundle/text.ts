import fs from "node:fs";
import path from "node:path";

/** The JavaScript files below a folder, at any depth. */
export function scriptsIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const file = folder + path.sep + entry.name;
      return entry.isDirectory() ? scriptsIn(file) : file.endsWith(".js") ? file : [];
    })
    .sort();
}

/** A script whose value has a function for each CommonJS file, by its path below `folder`. */
export function bundleOf(folder: string, files: string[]): string {
  const methods = files.map((file) => {
    const name = JSON.stringify(file.slice(folder.length + 1).replaceAll(path.sep, "/"));
    return `${name}(exports, require, module, __filename, __dirname) {\n${fs.readFileSync(file, "utf8")}\n},\n`;
  });
  return `({\n${methods.join("")}});\n`;
}
