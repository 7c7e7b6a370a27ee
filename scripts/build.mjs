// Builds the package into dist/: first the compiler, with tsc, then inline-ts/std, with that compiler.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const dist = path.join(root, "dist");
const stdSource = path.join(root, "packages/runtime/std");
const stdOutput = path.join(dist, "std");
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const command = path.join(dist, "cli/src/main.js");

const stdFormats = [
  { folder: "esm", tsconfig: "tsconfig.json", type: "module" },
  { folder: "cjs", tsconfig: "tsconfig.cjs.json", type: "commonjs" },
];

async function succeeds(...args) {
  const [status] = await once(spawn(process.execPath, args, { cwd: root, stdio: "inherit" }), "exit");
  return status === 0;
}

async function buildCompiler() {
  const isChecked = await succeeds(tsc, "-p", root);
  // tsc writes its output even when it finds errors.
  const isLinked = await succeeds(path.join(root, "scripts/link-workspaces.mjs"));
  return isLinked && (await succeeds(path.join(root, "scripts/bundle.mjs"))) && isChecked;
}

function filesIn(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return files.filter((file) => fs.statSync(file).isFile()).sort();
}

/** Changes with std's source, the compiler that builds it, and its output. */
function stdFingerprint() {
  const built = filesIn(dist).filter((file) => !file.endsWith(".tsbuildinfo"));
  const hash = createHash("sha256");
  for (const file of [import.meta.filename, path.join(root, "tsconfig.base.json"), ...filesIn(stdSource), ...built]) {
    hash.update(`\0${file}\0`).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

function buildStdFormat({ folder, tsconfig, type }) {
  fs.mkdirSync(path.join(stdOutput, folder), { recursive: true });
  fs.writeFileSync(path.join(stdOutput, folder, "package.json"), `${JSON.stringify({ type, sideEffects: false })}\n`);
  return succeeds(command, "build", "--library", "-p", path.join(stdSource, tsconfig));
}

async function buildStd() {
  const stamp = path.join(dist, "std.tsbuildinfo");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === stdFingerprint()) return true;
  fs.rmSync(stdOutput, { recursive: true, force: true });
  const isBuilt = (await Promise.all(stdFormats.map(buildStdFormat))).every(Boolean);
  if (isBuilt) fs.writeFileSync(stamp, stdFingerprint());
  return isBuilt;
}

process.exitCode = (await buildCompiler()) && (await buildStd()) ? 0 : 1;
