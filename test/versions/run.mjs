// Installs the packed package beside other versions of its hosts, from npm, and builds a project with each.
// Usage: npm run test:versions [-- INSTALLATION...], after a build. The installations are in cases.mjs.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { shop } from "../bundlers/support/apps.cjs";
import { builds } from "./builds.mjs";
import { installations } from "./cases.mjs";

const checkout = path.resolve(import.meta.dirname, "../..");
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(installations);
const unknown = names.find((name) => !Object.hasOwn(installations, name));
if (unknown) {
  console.error(`There is no installation ${unknown}. Choose from: ${Object.keys(installations).join(", ")}.`);
  process.exit(2);
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-versions-")));
const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function run(command, args, cwd) {
  const options = { cwd, encoding: "utf8", timeout: 600_000, env: { ...process.env, NO_COLOR: "1" } };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

function install(folder, packages, manager) {
  write(folder, { "package.json": '{ "private": true, "type": "module" }' });
  if (manager === "pnpm") {
    const pnpm = binOf(toolFolder("pnpm@10"), "pnpm");
    // Without hoisting, a package sees nothing but what it declares.
    run(process.execPath, [pnpm, "add", "--ignore-scripts", "--config.hoist=false", ...packages], folder);
  } else {
    run("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", ...packages], folder);
  }
}

function toolFolder(spec) {
  const folder = path.join(scratch, spec);
  if (!fs.existsSync(folder)) install(folder, [spec]);
  return folder;
}

function binOf(folder, name, command = name) {
  const installed = path.join(folder, "node_modules", name);
  const { bin } = readManifest(installed);
  return fs.realpathSync(path.join(installed, typeof bin === "string" ? bin : bin[command]));
}

/** The running Node, the one that a variable such as NODE_24 names, or else conda-forge's build. */
function nodeOf(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const node = process.env[`NODE_${major}`] ?? condaNode(major);
  const version = run(node, ["--version"]).trim();
  if (!version.startsWith(`v${major}.`)) throw new Error(`${node} is Node ${version}, not ${major}.`);
  return node;
}

function condaNode(major) {
  const prefix = path.join(scratch, `node-${major}`);
  if (!fs.existsSync(prefix)) {
    if (spawnSync("micromamba", ["--version"]).error) {
      throw new Error(`Node ${major} is needed. Set NODE_${major} to its path, or install micromamba.`);
    }
    run("micromamba", ["create", "-y", "-p", prefix, "--override-channels", "-c", "conda-forge", `nodejs=${major}`]);
  }
  return path.join(prefix, "bin", "node");
}

/** Throws unless the host builds the project and the result prints the right lines. */
function check(folder, node, { files, sources, args, failsWith, printsSummaryOnly, checksItself }) {
  const app = fs.mkdtempSync(path.join(folder, "app-"));
  write(app, { "package.json": '{ "type": "module" }', ...shop.files, ...sources, ...files });
  const resolved = args.map((arg) => (arg.startsWith("bin:") ? binOf(folder, ...arg.split(":").slice(1)) : arg));
  try {
    run(node, resolved, app);
  } catch (error) {
    if (failsWith?.test(error.message)) return;
    throw error;
  }
  if (failsWith) throw new Error(`It passed, but should fail with ${failsWith}`);
  if (checksItself) return;
  const printed = run(node, ["--enable-source-maps", "dist/main.js"], app);
  const [summary, body, lambda] = printed.split("\n");
  const isMapped = printsSummaryOnly || (shop.bodyLine.test(body) && shop.lambdaLine.test(lambda));
  if (summary !== shop.summary || !isMapped) throw new Error(`It printed:\n${printed}`);
}

const counts = { passed: 0, failed: 0 };

function attempt(label, step) {
  try {
    step();
    counts.passed++;
    console.log(`  ok    ${label}`);
  } catch (error) {
    counts.failed++;
    console.log(`  FAIL  ${label}\n${error.message.replace(/^/gm, "        ")}`);
  }
}

function tryInstallation(name, tarball) {
  const { packages, manager, nodes = [20], builds: hosts } = installations[name];
  const folder = path.join(scratch, name);
  console.log(name);
  install(folder, [tarball, ...packages], manager);
  const installed = packages.map((spec) =>
    readManifest(path.join(folder, "node_modules", spec.replace(/@[^@]*$/, ""))),
  );
  console.log(`  with  ${installed.map(({ name, version }) => `${name} ${version}`).join(", ")}`);
  for (const major of nodes) {
    for (const host of hosts) attempt(`${host} on Node ${major}`, () => check(folder, nodeOf(major), builds[host]));
  }
}

try {
  const packed = run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], checkout);
  const tarball = path.join(scratch, packed.trim().split("\n").at(-1));
  for (const name of names) tryInstallation(name, tarball);
} finally {
  if (process.env.KEEP_PROJECTS) console.log(`The projects are in ${scratch}`);
  else fs.rmSync(scratch, { recursive: true, force: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
