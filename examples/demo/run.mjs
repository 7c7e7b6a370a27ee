// Builds this example with Babel, with tspc and with no inlining, runs each build, and compares their speed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import babel from "@babel/core";

const here = import.meta.dirname;
const at = (...parts) => path.join(here, ...parts);
const node = (...args) => execFileSync(process.execPath, args, { cwd: here, encoding: "utf8" }).trimEnd();

/** What `npm install` would do in this folder. */
function linkPackage() {
  fs.mkdirSync(at("node_modules"), { recursive: true });
  fs.rmSync(at("node_modules/inline-ts"), { force: true });
  fs.symlinkSync(at("../.."), at("node_modules/inline-ts"), "junction");
}

function buildWithBabel(build, options) {
  fs.mkdirSync(at("dist", build), { recursive: true });
  for (const name of fs.readdirSync(at("src"))) {
    const { code } = babel.transformFileSync(at("src", name), { cwd: here, ...options });
    fs.writeFileSync(at("dist", build, name.replace(/\.ts$/, ".js")), `${code}\n`);
  }
}

function buildWithTspc() {
  const tspc = createRequire(import.meta.url)
    .resolve("ts-patch")
    .replace(/index\.js$/, "bin/tspc.js");
  execFileSync(process.execPath, [tspc], { cwd: here, stdio: "inherit" });
}

function showFunction(title, file) {
  const [text] = /^export function [^]*?^\}/m.exec(fs.readFileSync(at(file), "utf8"));
  console.log(`\n${title} (examples/demo/${file}):\n\n${text.replace(/^/gm, "    ")}`);
}

/** The builds take turns, each in a fresh process, and the best time of each counts. */
function compareSpeed(builds) {
  const best = Object.fromEntries(builds.map((build) => [build, Infinity]));
  let expected;
  for (const build of [...builds, ...builds, ...builds]) {
    const { milliseconds, summary } = JSON.parse(node(`dist/${build}/speed.js`));
    if (!isDeepStrictEqual(summary, (expected ??= summary)))
      throw new Error(`The ${build} build gives another result.`);
    best[build] = Math.min(best[build], milliseconds);
  }
  console.log("\nSummarising 1,000 orders 100 times, with the same result in each build:\n");
  for (const build of builds) {
    const ratio = (best.plain / best[build]).toFixed(1);
    console.log(`    ${build.padEnd(6)}${best[build].toFixed(1).padStart(7)} ms  ${ratio}×`);
  }
}

if (!fs.existsSync(at("../../dist"))) {
  console.error("inline-ts is not built yet. Run `npm run build` first.");
  process.exit(1);
}
linkPackage();
fs.rmSync(at("dist"), { recursive: true, force: true });
buildWithBabel("plain", { configFile: false, presets: ["@babel/preset-typescript"] });
buildWithBabel("babel", {});
buildWithTspc();

console.log(`Built with Babel: ${node("dist/babel/main.js")}`);
console.log(`Built with tspc:  ${node("dist/tsc/main.js")}`);
showFunction("Before", "src/search.ts");
showFunction("After", "dist/tsc/search.js");
compareSpeed(["plain", "babel", "tsc"]);
