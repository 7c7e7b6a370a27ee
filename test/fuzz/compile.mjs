import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { resolveIn } from "./execute.mjs";

/** The folder in which programs seem to live. Nothing is written there. */
const folder = path.resolve("/inline-ts-fuzz");

/** Errors with a fallback are turned down, so that the fallbacks are tested too. */
const turnedDown = [
  "inline-parameter-escapes",
  "needs-crossinline",
  "inline-cycle",
  "expansion-too-large",
  "bad-annotation",
];
const options = { diagnostics: Object.fromEntries(turnedDown.map((code) => [code, "warn"])), maxExpansion: 20_000 };

export function loadEngine(dist = fileURLToPath(new URL("../../dist", import.meta.url))) {
  return createRequire(import.meta.url)(path.resolve(dist, "core/src/index.js"));
}

/** Compiles every file in memory. Gives the transform's result for each. */
export function compile(engine, files, inspect) {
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
