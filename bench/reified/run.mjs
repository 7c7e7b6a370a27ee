// The speed of `is<T>` beside typia and zod. docs/reified.md describes the method.
import { Command } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { measure } from "../runtime/measure.mjs";
import { bundleInput, bundleProgram, variants } from "./variants.mjs";

const WORKLOADS = { nested: "Nested object", records: "Array of 50 records", union: "Tagged union" };
const ROUNDS = 9;

const options = new Command("npm run bench -- reified")
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--print", "print the code of inline-ts and of typia, and measure nothing")
  .parse()
  .opts();

async function rowOf(workload, modules, folder) {
  console.error(`Measuring ${workload}`);
  const input = bundleInput(workload, path.join(folder, `${workload}.input.mjs`));
  const programs = modules.map(([name, module]) => ({
    name,
    file: bundleProgram(module, workload, path.join(folder, `${workload}.${name}.mjs`)),
  }));
  const results = await measure(programs, input, {
    engine: "jit",
    rounds: ROUNDS,
    clock: options.cpuTime ? "cpu" : "wall",
  });
  const { length } = (await import(pathToFileURL(input))).input.values;
  const nanoseconds = (name) => `${((results[name].time * 1e6) / length).toFixed(1)} ns`;
  const speedOver = (name) => `${(results[name].time / results["inline-ts"].time).toFixed(2)}×`;
  return [WORKLOADS[workload], ...Object.keys(variants).map(nanoseconds), speedOver("typia"), speedOver("zod")];
}

async function benchmark(folder) {
  const modules = Object.entries(variants).map(([name, build]) => [name, build(folder)]);
  if (options.print) {
    for (const [name, file] of modules.slice(0, 2)) console.log(`// ===== ${name}\n${fs.readFileSync(file, "utf8")}`);
    return;
  }
  const titles = ["Value", ...Object.keys(variants), "Speed against typia", "Speed against zod"];
  const rows = [titles, titles.map((_, i) => (i === 0 ? "---" : "---:"))];
  for (const workload of Object.keys(WORKLOADS)) rows.push(await rowOf(workload, modules, folder));
  console.log(`Node ${process.versions.node} on ${os.cpus()[0]?.model.trim()}.\n\n### Time to check one value\n`);
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-bench-"));
try {
  await benchmark(folder);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
