// The time and memory of a build, with the plugin and without. docs/performance.md describes the method.
import { Command, InvalidArgumentError, Option } from "commander";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { median } from "../median.mjs";
import { measure } from "./measure.mjs";
import { editedFile, manyCalls, manyFiles, manyFilesWith, writeProject } from "./projects.mjs";
import { growth, rows } from "./rows.mjs";

const hostNames = { babel: "Babel", tspc: "tspc", esbuild: "esbuild", vite: "Vite", engine: "The engine alone" };
const WITH_CHECKER = ["cast", "member", "map"];
const allRows = { ...rows, growth };

const countFrom = (least) => (text) => {
  if (!/^\d+$/.test(text) || Number(text) < least) {
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  }
  return Number(text);
};

const options = new Command("npm run bench -- build")
  .option("-f, --files <count>", "modules in the project (default: 600, then 2000)", countFrom(10))
  .option("-c, --calls <count>", "inline calls in the large function of the row `growth`", countFrom(10), 1000)
  .option("-r, --rounds <count>", "how often to measure everything", countFrom(1), 1)
  .addOption(new Option("--host <names...>", "measure only these").choices(Object.keys(hostNames)))
  .addOption(new Option("--row <names...>", "measure only these").choices(Object.keys(allRows)))
  .option("--quick", "measure the rows `cast`, `member` and `map` only at the first size")
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--keep", "leave the projects on the disk, to profile worker.cjs in them")
  .parse()
  .opts();

const clock = options.cpuTime ? "cpu" : "wall";
const hosts = options.host ?? Object.keys(hostNames).filter((host) => host !== "engine");
const sizes = options.files ? [options.files] : [600, 2000];
const tenthOf = (count) => Math.round(count / 10);

const sourcesByProject = {
  none: (size) => manyFiles(size, 0),
  fifth: (size) => manyFiles(size, 5),
  cast: (size) => manyFilesWith("cast", size),
  member: (size) => manyFilesWith("member", size),
  map: (size) => manyFilesWith("map", size),
  tenth: (size) => manyFiles(tenthOf(size), 5),
  calls: () => manyCalls(options.calls),
  fewCalls: () => manyCalls(tenthOf(options.calls)),
};

/** The engine alone has no plain build to be compared with. */
function linesFor(host, size) {
  if (host === "engine") return growth;
  const skipped = options.quick && size !== sizes[0] ? WITH_CHECKER : [];
  return (options.row ?? Object.keys(rows)).flatMap((row) => (skipped.includes(row) ? [] : allRows[row]));
}

/** One round: gives a function from the name of a build to what it used. Each runs once, whichever lines share it. */
function createRound(root, host, size) {
  const done = new Map();
  return function usedBy(name) {
    if (done.has(name)) return done.get(name);
    const [project, state] = name.split(" ");
    const folder = path.join(root, `${project}-${size}`);
    if (!fs.existsSync(folder)) writeProject(folder, sourcesByProject[project](size));
    const isWarm = state === "warm" || state === "rebuild";
    if (isWarm) usedBy(`${project} cold`);
    const build = {
      folder,
      host,
      isWarm,
      variant: state.startsWith("plain") ? "plain" : "ours",
      edited: state.endsWith("rebuild") ? editedFile(size) : undefined,
      program: `${WITH_CHECKER.includes(project) ? "fifth" : project}-${size}`,
    };
    done.set(name, measure(build, clock));
    return done.get(name);
  };
}

function cellsOf({ label, base, ours, scale, limits }, host, rounds) {
  const pairs = rounds.map((usedBy) => [base, ours].map((name) => usedBy(name)[scale.field]));
  const sides = [0, 1].map((side) => `${median(pairs.map((pair) => pair[side])).toFixed(0)} ${scale.unit}`);
  const results = pairs.map((pair) => scale.of(...pair));
  const range =
    results.length > 1 ? ` (${[Math.min, Math.max].map((end) => scale.show(end(...results))).join(" to ")})` : "";
  const limit = limits[host];
  const verdict = limit === undefined ? ["", ""] : [scale.show(limit), median(results) <= limit ? "yes" : "**no**"];
  return [hostNames[host], label, ...sides, `**${scale.show(median(results))}**${range}`, ...verdict];
}

const printCells = (cells) => console.log(`| ${cells.join(" | ")} |`);

function benchmark(root) {
  // Untimed: ts-patch fills its own cache, and the system reads each host's code from the disk.
  const small = writeProject(path.join(root, "warm-up"), manyFiles(5, 5));
  for (const host of hosts) measure({ folder: small, host, variant: "ours", program: "warm-up" }, clock);

  for (const size of sizes) {
    const head = ["Host", "Build", "Compared with", "Ours", "Result", "Limit", "Within it"];
    console.log(`### ${size} modules\n`);
    [head, head.map((_, column) => (column < 2 ? "---" : "---:"))].forEach(printCells);
    for (const host of hosts) {
      const lines = linesFor(host, size);
      const rounds = Array.from({ length: options.rounds }, (_, round) => {
        const usedBy = createRound(root, host, size);
        // Every other round, ours goes first.
        for (const { base, ours } of lines) (round % 2 === 0 ? [base, ours] : [ours, base]).forEach(usedBy);
        return usedBy;
      });
      for (const line of lines) printCells(cellsOf(line, host, rounds));
    }
    console.log();
  }
  console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}.`);
  console.log(`Whole processes, by ${options.cpuTime ? "CPU" : "wall"} time; medians of ${options.rounds} round(s).`);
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
