import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import esbuild from "esbuild";

// A library that is given as TypeScript modules, so that the checker finds its members.

const compilerOptions = { strict: true, target: "es2022", module: "preserve", lib: ["es2022", "dom"], types: [] };

export function readSources(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(folder, name), "utf8")]));
}

export function writeProject(folder, files) {
  const settings = { "tsconfig.json": JSON.stringify({ compilerOptions }), "package.json": "{}" };
  for (const [name, text] of Object.entries({ ...files, ...settings })) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/** One CommonJS file, from the modules in `folder` that `entry` reaches. */
export function bundle(folder, entry) {
  return esbuild.buildSync({
    stdin: { contents: entry, resolveDir: folder },
    absWorkingDir: folder,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    bundle: true,
    format: "cjs",
    keepNames: true,
    write: false,
    logLevel: "silent",
  }).outputFiles[0].text;
}
