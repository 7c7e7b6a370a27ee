// Writes the modules of the engine into dist/core/bundle.js, and has its entry points load them from there.
// packages/core/src/files/bundle/loader.ts says why.
import fs from "node:fs";
import path from "node:path";
import { fingerprint } from "../dist/core/src/base/fingerprint.js";
import { bundleOf } from "../dist/core/src/files/bundle/text.js";
import { entries, packagesFolder } from "./workspaces.mjs";

const sources = path.join(packagesFolder, "core/src");
const outputs = path.resolve(packagesFolder, "../dist/core/src");
const outputOf = (name) => path.join(outputs, name.replace(/\.ts$/, ".js"));

for (const source of [...entries.values()].filter((file) => file.startsWith(sources))) {
  const file = outputOf(path.relative(sources, source));
  const loader = path.relative(path.dirname(file), outputOf("files/bundle/loader.ts")).replaceAll(path.sep, "/");
  const line = `"use strict";\nrequire("./${loader}").serve(module);`;
  const text = fs.readFileSync(file, "utf8");
  if (!text.startsWith(line)) fs.writeFileSync(file, text.replace('"use strict";', line));
}

// By the sources, since dist/ may hold the output of files that are gone.
const names = fs.readdirSync(sources, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
const text = bundleOf(outputs, names.sort().map(outputOf));
fs.writeFileSync(path.join(outputs, "../bundle.js"), `// ${fingerprint(text)}\n${text}`);
