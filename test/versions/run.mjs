// Installs the packed package beside other versions of its hosts, from npm, and builds a project with each.
// Usage: npm run test:versions [-- INSTALLATION[:PART OF A BUILD'S NAME]...], after a build. The installations are in cases.mjs.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { shop } from "../bundlers/support/apps.cjs";
import { builds } from "./builds.mjs";
import { installations } from "./cases.mjs";
import { Stack } from "./stacks/stack.mjs";

const checkout = path.resolve(import.meta.dirname, "../..");
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(installations);
const unknown = names.find((name) => !Object.hasOwn(installations, name.split(":")[0]));
if (unknown) {
  console.error(`There is no installation ${unknown}. Choose from: ${Object.keys(installations).join(", ")}.`);
  process.exit(2);
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-versions-")));
/** Installations are slow, so they stay here for the next run. */
const kept = path.resolve(process.env.VERSIONS_FOLDER ?? path.join(os.homedir(), ".cache/inline-ts-versions"));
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

/** Installs once for each list of packages. After that, only inline-ts itself is replaced. */
function installOrUpdate(folder, tarball, packages) {
  const stamp = path.join(folder, "installed.json");
  const wanted = JSON.stringify([packages, readManifest(checkout).dependencies]);
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== wanted) {
    install(folder, [tarball, ...packages]);
    fs.writeFileSync(stamp, wanted);
  }
  const own = path.join(folder, "node_modules/inline-ts");
  const apps = fs.readdirSync(folder).filter((name) => name.startsWith("app-"));
  for (const old of [...apps, "node_modules/.cache", "node_modules/.vite", "node_modules/inline-ts/dist"]) {
    fs.rmSync(path.join(folder, old), { recursive: true, force: true });
  }
  run("tar", ["-xzf", tarball, "-C", own, "--strip-components=1"]);
}

function toolFolder(spec) {
  const folder = path.join(kept, spec);
  if (!fs.existsSync(path.join(folder, "package-lock.json"))) install(folder, [spec]);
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
  const prefix = path.join(kept, `node-${major}`);
  if (!fs.existsSync(path.join(prefix, "bin/node"))) {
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

/** Runs a build of stacks/, which makes its own project and checks it. */
async function play(folder, node, scenario) {
  const stack = new Stack(fs.mkdtempSync(path.join(folder, "app-")), node, (...name) => binOf(folder, ...name));
  try {
    await scenario(stack);
  } finally {
    await stack.close();
  }
}

const counts = { passed: 0, failed: 0 };

async function attempt(label, step) {
  try {
    await step();
    counts.passed++;
    console.log(`  ok    ${label}`);
  } catch (error) {
    counts.failed++;
    console.log(`  FAIL  ${label}\n${error.message.replace(/^/gm, "        ")}`);
  }
}

async function tryInstallation(tarball, name, part = "") {
  const { packages, manager, isAltered, nodes = [20], builds: all } = installations[name];
  const hosts = all.filter((host) => host.includes(part));
  if (hosts.length === 0)
    throw new Error(`No build of ${name} has "${part}" in its name. There are: ${all.join("; ")}.`);
  const isReused = !manager && !isAltered;
  const folder = path.join(isReused ? kept : scratch, name);
  console.log(name);
  if (isReused) installOrUpdate(folder, tarball, packages);
  else install(folder, [tarball, ...packages], manager);
  const installed = packages.map((spec) =>
    readManifest(path.join(folder, "node_modules", spec.replace(/@[^@]*$/, ""))),
  );
  console.log(`  with  ${installed.map(({ name, version }) => `${name} ${version}`).join(", ")}`);
  for (const major of nodes) {
    for (const host of hosts) {
      const step = typeof builds[host] === "function" ? play : check;
      await attempt(`${host} on Node ${major}`, () => step(fs.realpathSync(folder), nodeOf(major), builds[host]));
    }
  }
}

try {
  const packed = run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], checkout);
  const tarball = path.join(scratch, packed.trim().split("\n").at(-1));
  for (const name of names) await tryInstallation(tarball, ...name.split(":"));
} finally {
  if (process.env.KEEP_PROJECTS) console.log(`The projects are in ${kept} and ${scratch}`);
  else fs.rmSync(scratch, { recursive: true, force: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
