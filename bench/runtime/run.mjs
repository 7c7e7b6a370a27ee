// The speed, allocation and size of expanded code. docs/performance.md describes the method.
import { Command, InvalidArgumentError, Option } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { measure } from "./measure.mjs";
import { allocationTable, sizeTable, speedTable } from "./tables.mjs";
import { buildInput, minifiedSize, variants, workloads } from "./variants.mjs";

function listOption(flags, choices) {
  return new Option(flags, "a list with commas").default(choices, choices.join(",")).argParser((text) => {
    const names = text.split(",");
    const unknown = names.find((name) => !choices.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is not one of ${choices.join(", ")}.`);
    return choices.filter((name) => names.includes(name));
  });
}

function readCount(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

const options = new Command("npm run bench -- runtime")
  .addOption(listOption("-w, --workloads <names>", workloads))
  .addOption(listOption("-v, --variants <names>", Object.keys(variants)))
  .addOption(listOption("-t, --tables <names>", ["jit", "jitless", "size"]))
  .option("-r, --rounds <count>", "processes for each variant; half as many without the JIT", readCount, 5)
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--print [variant]", "print the code of a variant (default: ours) and measure nothing")
  .parse()
  .opts();

async function print(variant, folder) {
  if (!Object.hasOwn(variants, variant))
    throw new Error(`"${variant}" is not one of ${Object.keys(variants).join(", ")}.`);
  for (const workload of options.workloads) {
    console.log(`// ===== ${workload}: ${variant}\n${(await variants[variant](workload, folder)) ?? "// none"}`);
  }
}

async function build(workload, folder) {
  const input = path.join(folder, `${workload}.input.mjs`);
  fs.writeFileSync(input, await buildInput(workload));
  const programs = [];
  for (const name of options.variants) {
    const code = await variants[name](workload, folder);
    if (code === undefined) continue;
    const file = path.join(folder, `${workload}.${name}.mjs`);
    fs.writeFileSync(file, code);
    programs.push({ name, file, size: await minifiedSize(code) });
  }
  return { workload, input, programs };
}

async function measureAll(builds, engine, rounds) {
  const times = [];
  const bytes = [];
  for (const { workload, input, programs } of builds) {
    console.error(`Measuring ${workload} (${engine})`);
    const results = await measure(programs, input, { engine, rounds, clock: options.cpuTime ? "cpu" : "wall" });
    const row = (figure) => ({
      workload,
      figures: Object.fromEntries(programs.map(({ name }) => [name, results[name][figure]])),
    });
    times.push(row("time"));
    bytes.push(row("bytes"));
  }
  return { times, bytes };
}

async function benchmark(folder) {
  const builds = [];
  for (const workload of options.workloads) builds.push(await build(workload, folder));
  const tables = [];
  if (options.tables.includes("jit")) {
    const { times, bytes } = await measureAll(builds, "jit", options.rounds);
    tables.push(speedTable("Speed against the plain program", times), allocationTable(bytes));
  }
  if (options.tables.includes("jitless")) {
    const { times } = await measureAll(builds, "jitless", Math.ceil(options.rounds / 2));
    tables.push(speedTable("Speed under `node --jitless`", times));
  }
  if (options.tables.includes("size")) {
    const sizesOf = (programs) => Object.fromEntries(programs.map(({ name, size }) => [name, size]));
    tables.push(sizeTable(builds.map(({ workload, programs }) => ({ workload, figures: sizesOf(programs) }))));
  }
  const machine = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${os.type()}`;
  console.log(`Node ${process.versions.node} on ${machine}.\n${tables.join("\n")}`);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-bench-"));
try {
  await (options.print ? print(options.print === true ? "ours" : options.print, folder) : benchmark(folder));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
