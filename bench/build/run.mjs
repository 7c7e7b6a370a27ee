// The time and memory of a build, with the plugin and without. docs/performance.md describes the method.
import { Command, InvalidArgumentError, Option } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { median } from "../median.mjs";
import { peaksOf, timeSideBySide } from "./measure.mjs";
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

/** From the pair of figures of each round: the median of either side, that of their ratios, and the ratios' range. */
function cellsOf(pairs, unit) {
  const sides = [0, 1].map(
    (side) => `${median(pairs.map((pair) => pair[side])).toFixed(unit === "s" ? 2 : 0)} ${unit}`,
  );
  const ratios = pairs.map(([first, second]) => second / first);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  return [...sides, `**${median(ratios).toFixed(2)}×**`, range];
}

function table(title, head, rows) {
  const lines = [head, head.map((_, column) => (column < 2 ? "---" : "---:")), ...rows];
  return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`;
}

async function benchmark(root) {
  const project = (name, sources) => writeProject(path.join(root, name), sources);
  const noCallers = project("no-callers", manyFiles(options.files, 0));
  const callers = project("callers", manyFiles(options.files, 5));
  const fewFiles = project("few-files", manyFiles(tenthOf(options.files), 5));
  const calls = project("calls", manyCalls(options.calls));
  const fewCalls = project("few-calls", manyCalls(tenthOf(options.calls)));
  const [times, peaks, growths] = [[], [], []];

  for (const host of options.host ? [options.host] : Object.keys(hostNames)) {
    console.error(`Measuring: ${hostNames[host]}`);
    const ours = (folder) => ({ folder, host, variant: "ours" });
    for (const [label, folder] of host === "engine" ? [] : Object.entries({ none: noCallers, "a fifth": callers })) {
      const builds = [{ folder, host, variant: "plain" }, ours(folder)];
      times.push([hostNames[host], label, ...cellsOf(await timeSideBySide(builds, settings), "s")]);
      peaks.push([hostNames[host], label, ...cellsOf(await peaksOf(builds, settings), "MB")]);
    }
    for (const [what, count, ...folders] of [
      ["Modules", options.files, fewFiles, callers],
      ["Calls in one function", options.calls, fewCalls, calls],
    ]) {
      const cells = cellsOf(await timeSideBySide(folders.map(ours), settings), "s");
      growths.push([hostNames[host], `${what}: ${tenthOf(count)} to ${count}`, ...cells]);
    }
  }

  const head = ["Host", "Modules with inline calls", "Plain", "Ours", "Ratio", "Range"];
  if (times.length > 0) console.log(table(`Time to build ${options.files} modules`, head, times));
  if (peaks.length > 0) console.log(table("Peak memory", head, peaks));
  console.log(table("Ten times the input", ["Host", "Input", "Small", "Large", "Ratio", "Range"], growths));
  const clock = options.cpuTime ? "CPU" : "wall";
  console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}.`);
  console.log(`Whole processes, by ${clock} time; medians of ${options.rounds} round(s).`);
}

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-build-bench-")));
try {
  await benchmark(root);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  if (options.keep) console.error(`The projects are in ${root}`);
  else fs.rmSync(root, { recursive: true, force: true });
}
