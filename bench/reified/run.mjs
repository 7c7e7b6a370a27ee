// The speed of `is<T>` and `validate<T>` beside typia and zod. docs/performance.md describes the method.
import { Command } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { measure } from "../runtime/measure.mjs";
import { bundleInput, bundleProgram, markers, ours } from "./variants.mjs";

const WORKLOADS = { nested: "Nested object", records: "Array of 50 records", union: "Tagged union" };

const options = new Command("npm run bench -- reified")
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--print", "print the code of inline-ts and of typia, and measure nothing")
  .option("--against <checkout>", "compare `is` with that of another built checkout of inline-ts, and nothing else")
  .option("--rounds <count>", "how many processes a figure is the median of", "9")
  .parse()
  .opts();

async function timesOf(workload, tools, onlySound, folder) {
  console.error(`Measuring ${workload}`);
  const own = fs.mkdtempSync(path.join(folder, `${workload}-`));
  const input = bundleInput(workload, onlySound, path.join(own, "input.mjs"));
  const programs = tools.map((tool) => ({
    name: tool.name,
    file: bundleProgram(tool, workload, path.join(own, `${tool.name}.mjs`)),
  }));
  const results = await measure(programs, input, {
    engine: "jit",
    rounds: Number(options.rounds),
    clock: options.cpuTime ? "cpu" : "wall",
  });
  const { length } = (await import(pathToFileURL(input))).input.values;
  return tools.map(({ name }) => (results[name].time * 1e6) / length);
}

async function printTable({ title, onlySound }, tools, folder) {
  const others = tools.slice(1);
  const titles = ["Value", ...tools.map(({ name }) => name), ...others.map(({ name }) => `Speed against ${name}`)];
  const rows = [titles, titles.map((_, i) => (i === 0 ? "---" : "---:"))];
  const ratio = (speed) => `${speed.toFixed(2)}×`;
  const speeds = [];
  for (const [workload, label] of Object.entries(WORKLOADS)) {
    const times = await timesOf(workload, tools, onlySound, folder);
    speeds.push(times.slice(1).map((time) => time / times[0]));
    rows.push([label, ...times.map((time) => `${time.toFixed(1)} ns`), ...speeds.at(-1).map(ratio)]);
  }
  const means = others.map((_, i) => speeds.reduce((product, row) => product * row[i], 1) ** (1 / speeds.length));
  rows.push(["Geometric mean", ...tools.map(() => ""), ...means.map(ratio)]);
  console.log(`\n### ${title}\n`);
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
}

/** Equal code needs no timing, which could only show noise. */
async function compareWith(checkout, folder) {
  const tools = Object.entries({ "inline-ts": undefined, baseline: checkout }).map(([name, root]) => ({
    name,
    module: ours(folder, "ours.ts", root),
  }));
  const [now, before] = tools.map(({ module }) => fs.readFileSync(module, "utf8"));
  if (now === before) console.log(`The code of \`is\` is the same as that of ${checkout}, byte for byte.`);
  else await printTable(markers.is, tools, folder);
}

async function benchmark(folder) {
  if (options.against) return compareWith(options.against, folder);
  if (!options.print) console.log(`Node ${process.versions.node} on ${os.cpus()[0]?.model.trim()}.`);
  for (const [marker, table] of Object.entries(markers)) {
    const tools = Object.entries(table.tools).map(([name, tool]) => ({ ...tool, name, module: tool.build(folder) }));
    if (!options.print) await printTable(table, tools, folder);
    for (const { name, module } of options.print ? tools.slice(0, 2) : [])
      console.log(`// ===== ${marker} of ${name}\n${fs.readFileSync(module, "utf8")}`);
  }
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
