// What the workspaces under packages/ declare.
import fs from "node:fs";
import path from "node:path";

export const packagesFolder = path.resolve(import.meta.dirname, "../packages");

/** The package.json of each workspace, by the name of its folder. */
export const manifests = new Map(
  fs.readdirSync(packagesFolder).flatMap((folder) => {
    const file = path.join(packagesFolder, folder, "package.json");
    return fs.existsSync(file) ? [[folder, JSON.parse(fs.readFileSync(file, "utf8"))]] : [];
  }),
);

/** The source file of each entry point, by its specifier, such as `@inline-ts/core/internal`. */
export const entries = new Map(
  [...manifests].flatMap(([folder, { name, exports = {} }]) =>
    Object.entries(exports).map(([key, file]) => [name + key.slice(1), path.join(packagesFolder, folder, file)]),
  ),
);
