// The workspaces import one another by name, but users install one package. This turns those names in dist/ into
// relative paths, in JavaScript and in declarations.
import fs from "node:fs";
import path from "node:path";
import { entries, manifests, packagesFolder } from "./workspaces.mjs";

const dist = path.resolve(packagesFolder, "../dist");

function pathTo(specifier, importer) {
  if (!entries.has(specifier)) throw new Error(`${importer} imports ${specifier}, which is no entry point.`);
  const output = path.join(dist, path.relative(packagesFolder, entries.get(specifier))).replace(/\.ts$/, ".js");
  return path.relative(path.dirname(importer), output).replaceAll(path.sep, "/");
}

for (const workspace of manifests.keys()) {
  const folder = path.join(dist, workspace);
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(?:js|d\.ts)$/.test(name))) {
    const file = path.join(folder, name);
    const text = fs.readFileSync(file, "utf8");
    const linked = text.replace(/(?<=")@inline-ts\/[\w/-]+(?=")/g, (specifier) => pathTo(specifier, file));
    if (linked !== text) fs.writeFileSync(file, linked);
  }
}
