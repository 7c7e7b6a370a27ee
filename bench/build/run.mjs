// The time and memory of a build, with the plugin and without. docs/performance.md describes the method.
import { Command, InvalidArgumentError, Option } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { measure } from "./measure.mjs";
import { manyCalls, manyFiles, writeProject } from "./projects.mjs";

const hostNames = { babel: "Babel", tspc: "tspc", engine: "The engine alone" };

const countFrom = (least) => (text) => {
  if (!/^\d+$/.test(text) || Number(text) < least) {
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  }
  return Number(text);
};

const options = new Command("npm run bench -- build")
  .option("-f, --files <count>", "modules in the large project", countFrom(10), 2000)
  .option("-c, --calls <count>", "inline calls in the large function", countFrom(10), 1000)
  .option("-r, --rounds <count>", "builds of each kind", countFrom(1), 3)
  .addOption(new Option("--host <name>", "measure only this one").choices(Object.keys(hostNames)))
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--keep", "leave the projects on the disk, to profile worker.cjs in them")
  .parse()
  .opts();

const settings = { rounds: options.rounds, clock: options.cpuTime ? "cpu" : "wall" };
const tenthOf = (count) => Math.round(count / 10);
const seconds = (result) => `${result.seconds.toFixed(2)} s`;
const megabytes = (result) => `${result.megabytes.toFixed(0)} MB`;
const ratio = (a, b) => `**${(a / b).toFixed(2)}×**`;

function table(title, head, rows) {
  const lines = [head, head.map((_, column) => (column < 2 ? "---" : "---:")), ...rows];
  return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`;
}

function benchmark(root) {
  const project = (name, sources) => writeProject(path.join(root, name), sources);
  const noCallers = project("no-callers", manyFiles(options.files, 0));
  const callers = project("callers", manyFiles(options.files, 5));
  const fewFiles = project("few-files", manyFiles(tenthOf(options.files), 5));
  const calls = project("calls", manyCalls(options.calls));
  const fewCalls = project("few-calls", manyCalls(tenthOf(options.calls)));
  const overheads = [];
  const growths = [];

  for (const host of options.host ? [options.host] : Object.keys(hostNames)) {
    console.error(`Measuring: ${hostNames[host]}`);
    const ours = (folder) => ({ folder, host, variant: "ours" });
    const againstPlain = (label, folder) => {
      const [plain, inlined] = measure([{ folder, host, variant: "plain" }, ours(folder)], settings);
      overheads.push([
        ...[hostNames[host], label],
        ...[seconds(plain), seconds(inlined), ratio(inlined.seconds, plain.seconds)],
        ...[megabytes(plain), megabytes(inlined), ratio(inlined.megabytes, plain.megabytes)],
      ]);
      return inlined;
    };
    const addGrowth = (what, count, small, large) => {
      const label = `${what}: ${tenthOf(count)} to ${count}`;
      growths.push([hostNames[host], label, seconds(small), seconds(large), ratio(large.seconds, small.seconds)]);
    };

    if (host !== "engine") againstPlain("none", noCallers);
    const withFiles = host === "engine" ? measure([ours(callers)], settings)[0] : againstPlain("a fifth", callers);
    const [withFewFiles, withFewCalls, withCalls] = measure([fewFiles, fewCalls, calls].map(ours), settings);
    addGrowth("Modules", options.files, withFewFiles, withFiles);
    addGrowth("Calls in one function", options.calls, withFewCalls, withCalls);
  }

  const head = ["Host", "Modules with inline calls", "Plain", "Ours", "Time", "Plain", "Ours", "Peak memory"];
  if (overheads.length > 0) console.log(table(`A build of ${options.files} modules`, head, overheads));
  console.log(table("Ten times the input", ["Host", "Input", "Small", "Large", "Time"], growths));
  const clock = options.cpuTime ? "CPU" : "wall";
  console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}.`);
  console.log(`Whole processes; the least ${clock} time and the median peak of ${options.rounds} round(s).`);
}

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-build-bench-")));
try {
  benchmark(root);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  if (options.keep) console.error(`The projects are in ${root}`);
  else fs.rmSync(root, { recursive: true, force: true });
}
