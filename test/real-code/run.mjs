import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import vm from "node:vm";
import { Argument, Command, Option } from "commander";
import { loadEngine } from "../fuzz/compile.mjs";
import { libraries } from "./libraries.mjs";
import { markProject } from "./mark-members.mjs";
import { bundle, readSources, writeProject } from "./project.mjs";
import { callsLeft, markSmallFunctions, wrapExpressions } from "./rewrites.mjs";

const command = new Command("npm run test:real-code --")
  .description(
    "Rewrites real libraries to use inline functions, compiles them, and compares their results. Build first.",
  )
  .addArgument(new Argument("[libraries...]").choices(Object.keys(libraries)).default(Object.keys(libraries)))
  .addOption(new Option("--rewrite <name>", "only one of the rewrites").choices(["mark", "wrap"]))
  .option("--seed <n>", "which expressions are wrapped", Number, 1)
  .option("--every <n>", "wrap one expression in so many", Number, 10)
  .option("--save <folder>", "write the rewritten and the compiled files there")
  .option("--json", "print one JSON object a line")
  .parse();
const options = command.opts();

const rewrites = { mark: markSmallFunctions, wrap: (text) => wrapExpressions(text, options) };
const leastShareWrapped = 0.99;

const engine = loadEngine();
const withFallback = Object.entries(engine.catalogue).filter(
  ([code, { fallback }]) => fallback && code !== "input-too-large",
);
const diagnostics = Object.fromEntries(withFallback.map(([code]) => [code, "warn"]));

function load(text, file) {
  const module = { exports: {} };
  const names = ["module", "exports", "require", "__filename", "__dirname"];
  vm.compileFunction(text, names).call(
    module.exports,
    module,
    module.exports,
    createRequire(file),
    file,
    path.dirname(file),
  );
  return module.exports;
}

/** A result as text. The source of a function may change, so it is left out, also from inside strings. */
function resultOf({ job, file }, text) {
  const library = load(text, file);
  const { toString } = Function.prototype;
  Function.prototype.toString = function () {
    return toString.call(this).includes("[native code]") ? toString.call(this) : "function";
  };
  try {
    return JSON.stringify(job(library), (_key, value) => {
      if (value instanceof Map || value instanceof Set) return [...value];
      const hasNoJson = ["function", "undefined", "bigint"].includes(typeof value) || value instanceof RegExp;
      return hasNoJson || Number.isNaN(value) ? `<${value}>` : value;
    });
  } finally {
    Function.prototype.toString = toString;
  }
}

function differenceOf(expected, library, text) {
  let actual;
  try {
    actual = resultOf(library, text);
  } catch (error) {
    return error.stack;
  }
  if (actual === expected) return undefined;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const around = (result) => result.slice(Math.max(0, at - 150), at + 100);
  return `expected ${around(expected)}\n but got ${around(actual)}`;
}

function check(name, rewrite, original, expected) {
  const { text, names, calls } = rewrites[rewrite](original);
  const file = path.resolve(options.save ?? ".", `${name}.${rewrite}.cjs`);
  const started = process.cpuUsage();
  const result = engine.createInliner({ diagnostics }).transform(text, file);
  const seconds = process.cpuUsage(started).user / 1e6;
  if (options.save) {
    mkdirSync(options.save, { recursive: true });
    writeFileSync(file, text);
    writeFileSync(file.replace(/cjs$/, "compiled.cjs"), result.code);
  }
  const error = result.diagnostics.find(({ severity }) => severity === "error");
  let fault = error ? engine.formatDiagnostic(error) : differenceOf(expected, libraries[name], result.code);
  const left = fault ? calls : callsLeft(result.code, names);
  if (rewrite === "wrap" && left > calls * (1 - leastShareWrapped)) fault ??= "Too many calls stay.";
  if (result.code === text) fault ??= "Nothing was expanded.";
  return { name, rewrite, bytes: text.length, calls, left, seconds, fault };
}

function* checkFile(name) {
  const original = readFileSync(libraries[name].file, "utf8");
  const expected = resultOf(libraries[name], original);
  for (const rewrite of options.rewrite ? [options.rewrite] : Object.keys(rewrites)) {
    yield check(name, rewrite, original, expected);
  }
}

/** A guarded call leaves an ordinary one behind, so the counts come from the compiler's own measurement. */
function compileProject(name, folder) {
  const { sources, entry } = libraries[name];
  const library = { ...libraries[name], file: path.join(folder, "bundle.cjs") };
  const files = markProject(readSources(sources));
  const [marked, compiled] = ["mark", "mark.compiled"].map((suffix) => path.join(folder, `${name}.${suffix}`));
  writeProject(marked, files);
  const started = process.cpuUsage();
  const inliner = engine.createInliner({ diagnostics }, { cwd: marked, measure: true });
  const results = Object.entries(files).map(([file, text]) => ({
    file,
    ...inliner.transform(text, path.join(marked, file)),
  }));
  const seconds = process.cpuUsage(started).user / 1e6;
  writeProject(compiled, Object.fromEntries(results.map(({ file, code }) => [file, code])));

  const error = results.flatMap((result) => result.diagnostics).find(({ severity }) => severity === "error");
  const expected = resultOf(library, bundle(marked, entry));
  const fault = error ? engine.formatDiagnostic(error) : differenceOf(expected, library, bundle(compiled, entry));
  const sites = results.flatMap(({ measurement }) => measurement?.calls ?? []);
  const left = results.flatMap(({ measurement }) => measurement?.kept ?? []).length;
  const expanded = [...new Set(sites.map(({ callee }) => callee.name))].sort();
  return { name, rewrite: "mark", calls: sites.length + left, left, expanded, seconds, fault };
}

/** The wrapping rewrite is for scripts, so a project is only marked. */
function* checkProject(name) {
  if (options.rewrite === "wrap") return;
  const folder = path.resolve(options.save ?? mkdtempSync(path.join(tmpdir(), "inline-ts-real-code-")));
  try {
    yield compileProject(name, folder);
  } finally {
    if (!options.save) rmSync(folder, { recursive: true });
  }
}

for (const name of command.processedArgs[0]) {
  for (const row of libraries[name].sources ? checkProject(name) : checkFile(name)) {
    const counts = `${row.calls} calls before, ${row.left} after, ${row.seconds.toFixed(1)} s`;
    console.log(
      options.json ? JSON.stringify(row) : `${name}, ${row.rewrite}: ${counts}: ${row.fault ?? "same results"}`,
    );
    if (row.fault) process.exitCode = 1;
  }
}
