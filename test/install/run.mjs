// Installs inline-ts from a git URL of this checkout's last commit, and from the tarball of its build, each in a folder
// elsewhere, and builds the demo there with tspc and with Babel. It needs the npm registry.
// Usage: node test/install/run.mjs [git] [tarball]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const checkout = path.resolve(import.meta.dirname, "../..");
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));
const TOOLS = ["typescript", "ts-patch", "@types/node", "@babel/core", "@babel/preset-typescript"].map(
  (name) => `${name}@${dependencies[name] ?? devDependencies[name]}`,
);
const BABEL_BUILD = `const fs = require("node:fs");
  fs.mkdirSync("dist/babel");
  for (const name of fs.readdirSync("src")) {
    const { code } = require("@babel/core").transformFileSync("src/" + name);
    fs.writeFileSync("dist/babel/" + name.replace(/ts$/, "js"), code);
  }`;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

/** Each gives what `npm install` takes. */
const SOURCES = {
  git: () => `git+${pathToFileURL(checkout)}#${run(checkout, "git", "rev-parse", "HEAD")}`,
  tarball(folder) {
    const printed = run(checkout, "npm", "pack", "--silent", "--pack-destination", folder);
    return path.join(folder, printed.split("\n").at(-1));
  },
};

function installAndBuild(folder, spec) {
  for (const name of ["src", "tsconfig.json", "babel.config.json"]) {
    fs.cpSync(path.join(checkout, "examples/demo", name), path.join(folder, name), { recursive: true });
  }
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", spec, ...TOOLS);
  run(folder, "npx", "--no", "tspc");
  run(folder, process.execPath, "--input-type=commonjs", "--eval", BABEL_BUILD);
  run(folder, "npx", "--no", "--", "inline-ts", "check");
  // The demo has a non-local return, which throws unless it is expanded.
  for (const host of ["tsc", "babel"]) {
    assert.match(run(folder, process.execPath, `dist/${host}/main.js`), /^revenue \d+, first order .* is #\d+$/);
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
if (!names.every((name) => Object.hasOwn(SOURCES, name))) {
  console.error(`Choose from: ${Object.keys(SOURCES).join(", ")}.`);
  process.exit(2);
}
for (const name of names) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-install-"));
  try {
    installAndBuild(folder, SOURCES[name](folder));
    console.log(`ok  ${name}`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
