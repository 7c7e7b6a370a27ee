// Builds each variant of a workload into one file that sets `globalThis.run`.
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import esbuild from "esbuild";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { minify } from "terser";
import { compileWithClosure } from "./closure.mjs";

const require = createRequire(import.meta.url);
const home = path.join(import.meta.dirname, "workloads");
const fileOf = (workload, name) => path.join(home, workload, name);
const has = (workload, name) => fs.existsSync(fileOf(workload, name));

export const workloads = [
  "collections",
  "logging",
  "evaluator",
  "grid",
  "interpreter",
  "search",
  "generators",
  "async",
  "log-method",
  "sealed",
  "unsealed",
  "maths",
  "handlers",
  "steps",
  "options",
  "results",
  "vectors",
];

async function bundle(workload, contents, plugins = []) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: path.join(home, workload) },
    absWorkingDir: home,
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    logLevel: "silent",
    plugins,
  });
  return outputFiles[0].text;
}

const bundleProgram = (workload, entry, plugins) =>
  bundle(workload, `import { run } from "./${entry}"; globalThis["run"] = run;`, plugins);

/** The data is built apart from the variants, so that no optimiser sees it and no size includes it. */
export const buildInput = (workload) => bundle(workload, `export { input } from "./input.ts";`);

const plain = (workload) => bundleProgram(workload, has(workload, "plain.ts") ? "plain.ts" : "main.ts");

function ours(workload) {
  const { createInliner, formatDiagnostic } = require("../../dist/core/src/index.js");
  const inliner = createInliner({}, { cwd: home });
  const load = ({ path: file }) => {
    const { code, diagnostics } = inliner.transform(fs.readFileSync(file, "utf8"), file);
    for (const diagnostic of diagnostics) {
      if (diagnostic.severity === "error") throw new Error(formatDiagnostic(diagnostic));
      if (diagnostic.severity === "warn") console.error(formatDiagnostic(diagnostic));
    }
    return { contents: code, loader: "ts" };
  };
  return bundleProgram(workload, "main.ts", [
    { name: "inline-ts", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) },
  ]);
}

async function closure(workload, folder) {
  const namesInInput = new Set((await buildInput(workload)).match(/\b[a-z]\w*/gi));
  return compileWithClosure(await plain(workload), [...namesInInput], folder);
}

/** The plain program with terser's annotation on every call of a function that is marked `@inline`. */
async function terser(workload) {
  const sources = fs
    .readdirSync(path.join(home, workload))
    .map((name) => fs.readFileSync(fileOf(workload, name), "utf8"));
  const declarations = sources.join("").matchAll(/@inline \*\/\s+(?:export |async )*(?:function\*?|const) (\w+)/g);
  const marked = new Set([...declarations].map((match) => match[1]));
  let code = await plain(workload);
  const calls = [];
  traverseFast(parse(code), (node) => {
    if (node.type === "CallExpression" && marked.has(node.callee.name)) calls.push(node.start);
  });
  for (const at of calls.sort((a, b) => b - a)) code = `${code.slice(0, at)}/*@__INLINE__*/${code.slice(at)}`;
  return (await minify(code, { module: true, compress: { passes: 3 } })).code;
}

/** Each gives the code, or `undefined` if the workload has no such variant. */
export const variants = {
  plain,
  ours,
  hand: (workload) => bundleProgram(workload, "hand.ts"),
  closure,
  terser,
  exception: (workload) => (has(workload, "exception.ts") ? bundleProgram(workload, "exception.ts") : undefined),
};

export async function minifiedSize(code) {
  return Buffer.byteLength((await minify(code, { module: true })).code);
}
