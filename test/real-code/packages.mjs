// Calls the exports of real packages with many lists of arguments, in one program that is bundled plain and with "*".
// The build must give no error, and both bundles must print the same.
// Usage: npm run test:packages [-- PACKAGE...]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import inline from "inline-ts/esbuild";
import { installPackages } from "../../bench/packages/install.mjs";
import { callsOf, prelude, SKIPPED, subjects } from "./package-calls.mjs";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(subjects);
if (!names.every((name) => Object.hasOwn(subjects, name))) {
  console.error(`Usage: npm run test:packages -- [${Object.keys(subjects).join(" | ")}]...`);
  process.exit(2);
}
const folder = installPackages();
const common = { absWorkingDir: folder, bundle: true, format: "esm", logLevel: "error" };

function run(file) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [file], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 30_000,
  });
  if (status !== 0) throw new Error(`${file} failed after ${stdout.trim().split("\n").at(-1)}\n${stderr}`);
  return stdout.split("\n");
}

async function bundle(entry, variant, plugins = []) {
  const outfile = path.join(folder, "out", `${path.parse(entry).name}.${variant}.mjs`);
  await build({ ...common, entryPoints: [entry], outfile, plugins });
  return outfile;
}

function write(name, text) {
  const file = path.join(folder, "calls", name.replaceAll("/", "-"));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  return file;
}

async function functionsOf(specifier) {
  const list = `import * as all from "${specifier}";
for (const [name, value] of Object.entries(all)) if (typeof value === "function") console.log(name);`;
  return run(await bundle(write(`${specifier}.list.js`, list), "plain")).filter(Boolean);
}

for (const name of names) {
  const { modules } = subjects[name];
  for (const { specifier, listed = "*", ...shape } of modules) {
    const functions = (await functionsOf(specifier)).filter((each) => !SKIPPED.test(each));
    const calls = callsOf(functions, shape);
    const entry = write(
      `${specifier}.ts`,
      [`import * as m from "${specifier}";`, shape.header ?? "", prelude, ...calls].join("\n"),
    );
    const report = path.join(folder, "out", "report.json");
    const options = { packages: { [name]: listed }, cache: false, report };
    const expected = run(await bundle(entry, "plain"));
    const actual = run(await bundle(entry, "inlined", [inline(options)]));
    const expanded = JSON.parse(fs.readFileSync(report, "utf8")).functions.flatMap(({ sites }) => sites).length;
    const wrong = expected.flatMap((line, i) =>
      line === actual[i] ? [] : `  plain:   ${line}\n  inlined: ${actual[i]}`,
    );
    console.log(
      `${specifier}: ${functions.length} functions, ${calls.length} calls, ${expanded} expanded, ${wrong.length} differ`,
    );
    for (const difference of wrong.slice(0, 10)) console.log(difference);
    if (wrong.length > 0 || expected.length !== actual.length || !(expanded > 0)) process.exitCode = 1;
  }
}
