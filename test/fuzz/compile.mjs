import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { resolveIn } from "./execute.mjs";

let compilations = 0;

/** Errors with a fallback are turned down, so that the fallbacks are tested too. */
const turnedDown = [
  "inline-parameter-escapes",
  "needs-crossinline",
  "inline-cycle",
  "expansion-too-large",
  "bad-annotation",
];
const options = {
  diagnostics: Object.fromEntries(turnedDown.map((code) => [code, "warn"])),
  maxExpansion: 20_000,
  tsconfig: fileURLToPath(new URL("programs.tsconfig.json", import.meta.url)),
};

export function loadEngine(dist = fileURLToPath(new URL("../../dist", import.meta.url))) {
  return createRequire(import.meta.url)(path.resolve(dist, "core/src/index.js"));
}

/** Compiles every file in memory. Gives the transform's result for each. */
export function compile(engine, files, inspect) {
  // Nothing is written there. The checker lasts as long as the process, and must not take one program for another.
  const folder = path.resolve("/inline-ts-fuzz", String(compilations++));
  const inliner = engine.createInliner(options, {
    cwd: folder,
    readFile: (file) => files[path.relative(folder, file)],
    resolve(specifier) {
      const file = resolveIn(files, specifier);
      return file && path.join(folder, file);
    },
    inspect,
  });
  return Object.entries(files).map(([file, text]) => ({ file, ...inliner.transform(text, path.join(folder, file)) }));
}
