// Jobs on real packages, unedited: plain, with the option `packages`, and written by hand.
//
// Method: esbuild bundles each variant. Each sample is a new process that warms up for 300 ms and then takes the CPU time
// of a run over 500 ms. The variants take turns, and each figure is a ratio of medians. All results must be equal.
// Usage: npm run bench -- packages [--rounds N] [JOB...]
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import inline from "inline-ts/esbuild";
import { median } from "../median.mjs";
import { installPackages, versions } from "./install.mjs";

const METHODS = ["Ok", "Err"].flatMap((name) => ["map", "andThen", "match"].map((method) => `${name}.${method}`));

/** Each job has a hand-written version, and `least` is the speed against plain that it must reach. */
const jobs = {
  "es-toolkit": { hand: "es-toolkit.hand", least: 1.3 },
  "es-toolkit.sums": { hand: "es-toolkit.sums.hand" },
  "fp-ts": { hand: "charge.hand", least: 3 },
  effect: { hand: "charge.hand", least: 1 },
  neverthrow: { hand: "charge.hand", least: 1 },
  "neverthrow.methods": { file: "neverthrow", hand: "charge.hand", listed: ["ok", "err", ...METHODS] },
};

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { rounds: { type: "string", default: "7" } },
    });
    if (/^[1-9]\d*$/.test(values.rounds) && positionals.every((name) => Object.hasOwn(jobs, name)))
      return { rounds: Number(values.rounds), names: positionals.length > 0 ? positionals : Object.keys(jobs) };
  } catch (error) {
    console.error(error.message);
  }
  console.error(`Usage: npm run bench -- packages [--rounds N] [${Object.keys(jobs).join(" | ")}]...`);
  process.exit(2);
}

const { rounds, names } = readArguments();
const folder = installPackages();
fs.cpSync(path.join(import.meta.dirname, "jobs"), path.join(folder, "jobs"), { recursive: true });

async function bundle(job, name, plugins) {
  const outfile = path.join(folder, "out", `${name}.mjs`);
  await build({
    absWorkingDir: folder,
    entryPoints: [`jobs/${job}.ts`],
    outfile,
    bundle: true,
    format: "esm",
    plugins,
  });
  return outfile;
}

const sample = (file) =>
  JSON.parse(execFileSync(process.execPath, [path.join(import.meta.dirname, "worker.mjs"), file]));

console.log(
  "| Job | Against plain | By hand, against plain | Against by hand | Least |\n| --- | --- | --- | --- | --- |",
);
for (const name of names) {
  const { hand, least, file = name, listed = "*" } = jobs[name];
  const [from] = name.split(".");
  const files = [
    await bundle(file, `${name}.plain`, []),
    await bundle(file, `${name}.inlined`, [inline({ packages: { [from]: listed } })]),
    await bundle(hand, `${name}.hand`, []),
  ];
  const samples = Array.from({ length: rounds }, () => files.map(sample));
  if (new Set(samples.flat().map(({ result }) => result)).size > 1) throw new Error(`The results for ${name} differ.`);
  const [plain, inlined, byHand] = files.map((_, i) => median(samples.map((round) => round[i].time)));
  const isMet = !least || plain / inlined >= least;
  const ratios = [plain / inlined, plain / byHand, byHand / inlined].map((ratio) => `${ratio.toFixed(2)}×`);
  console.log(
    `| ${name} (${versions[from]}) | ${ratios.join(" | ")} | ${least ? `${least}×` : "none"}${isMet ? "" : ", missed"} |`,
  );
  if (!isMet) process.exitCode = 1;
}
console.log(`\nThe bundles are in ${path.join(folder, "out")}.`);
