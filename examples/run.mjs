// Builds and runs the examples that are named, or all of them, and shows each step.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const home = import.meta.dirname;
const command = path.join(home, "../dist/cli/src/main.js");

function step(shown, args) {
  console.log(`$ ${shown}`);
  const { status } = spawnSync(process.execPath, args, { cwd: home, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const build = (project, ...flags) =>
  step(["inline-ts build -p", project, ...flags].join(" "), [command, "build", "-p", project, ...flags]);
const node = (file) => step(`node ${file}`, [file]);

function buildAndRun(project, ...flags) {
  build(project, ...flags);
  node(`${project}/dist/main.js`);
}

function interpreter() {
  buildAndRun("interpreter");
  node("interpreter/dist/instructions.test.js");
}

function library() {
  const modules = path.join(home, "library/app/node_modules");
  build("library/grid-walk", "--library");
  console.log("# Install what grid-walk publishes, package.json and dist/, in the app.");
  for (const name of ["package.json", "dist"]) {
    fs.cpSync(path.join(home, "library/grid-walk", name), path.join(modules, "grid-walk", name), { recursive: true });
  }
  build("library/app");
  console.log("# Uninstall it: the built app no longer imports it.");
  fs.rmSync(path.join(modules, "grid-walk"), { recursive: true });
  node("library/app/dist/main.js");
}

const examples = {
  logger: () => buildAndRun("logger"),
  transactions: () => buildAndRun("transactions"),
  interpreter,
  json: () => buildAndRun("json"),
  mock: () => buildAndRun("mock"),
  library,
  bloat: () => buildAndRun("bloat", "--report"),
};

const names = process.argv.slice(2);
if (!names.every((name) => Object.hasOwn(examples, name))) {
  console.error(`Usage: node examples/run.mjs [${Object.keys(examples).join(" | ")}]...`);
  process.exit(2);
}
for (const name of names.length > 0 ? names : Object.keys(examples)) examples[name]();
