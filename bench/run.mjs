// `npm run bench` runs the benchmarks of the output. `npm run bench -- SUITE [flags]` runs one suite.
import { spawnSync } from "node:child_process";
import path from "node:path";

const suites = {
  runtime: "expanded code against plain code, code inlined by hand, Closure Compiler and terser",
  reified: "is<T> against typia and zod",
  packages: "jobs on es-toolkit, fp-ts, effect and neverthrow, plain and with the option packages",
  build: "the time and memory of a build, with the plugin and without",
  editor: "the time that the plugin for tsserver adds to a keystroke",
  start: "a warm start of node --import inline-ts/register, against a plain one",
};

const [chosen, ...flags] = process.argv.slice(2);
if (chosen !== undefined && !Object.hasOwn(suites, chosen)) {
  const lines = Object.entries(suites).map(([name, subject]) => `  ${name.padEnd(9)}${subject}`);
  console.error(
    `Usage: npm run bench [-- SUITE [flags]]\n\n${lines.join("\n")}\n\nWith no suite, it runs runtime and reified.`,
  );
  process.exit(chosen === "--help" ? 0 : 2);
}

for (const suite of chosen ? [chosen] : ["runtime", "reified"]) {
  const script = path.join(import.meta.dirname, suite, "run.mjs");
  const { status } = spawnSync(process.execPath, [script, ...flags], { stdio: "inherit" });
  if (status !== 0) process.exitCode = status ?? 1;
}
