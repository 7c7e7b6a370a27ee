// Builds app/ into out/ with inline-ts and the compiler in expected.json, runs it, and throws unless all is as expected.
// It is copied into each project.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { babel, svelte, tsconfig, isLibraryBuilt, prints, warnings = [], gone = [] } = require("./expected.json");

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

const tspc = (...args) => node(require.resolve("ts-patch/bin/tspc.js"), ...args);

function buildWithTsc() {
  const plugins = [{ transform: "inline-ts/tsc", transformProgram: true }, ...(tsconfig.plugins ?? [])];
  const compilerOptions = { strict: true, skipLibCheck: true, types: [], module: "nodenext", outDir: "out" };
  const config = { compilerOptions: { ...compilerOptions, ...tsconfig, plugins }, include: ["app"] };
  fs.writeFileSync("tsconfig.json", JSON.stringify(config));
  return [...tspc().matchAll(/warning TS\d+: (.*)/g)].map(([, text]) => text);
}

async function buildWithBabel() {
  const { transformFileSync } = await import("@babel/core");
  const { compileModule } = svelte ? await import("svelte/compiler") : {};
  const plugins = ["inline-ts/babel", ...(babel.plugins ?? [])];
  const presets = [...(babel.presets ?? []), "@babel/preset-typescript"];
  fs.mkdirSync("out");
  return fs.readdirSync("app").flatMap((name) => {
    const { code, metadata } = transformFileSync(`app/${name}`, { ...babel, plugins, presets, configFile: false });
    const filename = `out/${name.replace(/tsx?$/, "js")}`;
    fs.writeFileSync(filename, name.includes(".svelte.") ? compileModule(code, { filename }).js.code : code);
    return metadata.inlineTs.diagnostics
      .filter(({ severity }) => severity !== "info")
      .map(({ code, message }) => `${code}: ${message}`);
  });
}

if (isLibraryBuilt) {
  tspc("-p", "kit");
  fs.cpSync("kit", "node_modules/kit", { recursive: true });
}
const reported = babel ? await buildWithBabel() : buildWithTsc();
// Solid and Svelte are reactive only in their builds for browsers.
assert.equal(node("--conditions=browser", "out/main.js"), prints.map((line) => `${line}\n`).join(""));
assert.equal(reported.length, warnings.length, reported.join("\n"));
warnings.forEach((warning, i) => assert.match(reported[i], new RegExp(warning)));
const main = fs.readFileSync(fs.existsSync("out/app.svelte.js") ? "out/app.svelte.js" : "out/main.js", "utf8");
for (const name of gone) assert.doesNotMatch(main, new RegExp(`\\b${name}\\(`));
