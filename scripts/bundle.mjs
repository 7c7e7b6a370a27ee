// Writes the modules of the engine into bundle.js and passes.js of dist/core, and has its entry points load them from there.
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
const files = names.sort().map(outputOf);

// What the entry points and the caches import, at any depth. The rest is required on demand.
const first = new Set(
  files.filter((file) => /^(?:index|internal|driver.cache..*)\.js$/.test(path.relative(outputs, file))),
);
for (const file of first) {
  for (const [, request] of fs
    .readFileSync(file, "utf8")
    .matchAll(/^(?:const|var|__exportStar).*\brequire\("(\.[^"]*)"\)/gm)) {
    const target = path.resolve(file, "..", request);
    const imported = [`${target}.js`, target, path.join(target, "index.js")].find((each) => files.includes(each));
    if (imported) first.add(imported);
  }
}

const [engine, passes] = [true, false].map((isFirst) =>
  bundleOf(
    outputs,
    files.filter((file) => first.has(file) === isFirst),
  ),
);
// The first line of bundle.js stands for the whole engine.
fs.writeFileSync(path.join(outputs, "../bundle.js"), `// ${fingerprint(engine + passes)}\n${engine}`);
fs.writeFileSync(path.join(outputs, "../passes.js"), `// ${fingerprint(passes)}\n${passes}`);
