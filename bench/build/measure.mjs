// Runs builds, each in a process of its own and one at a time, and checks what they wrote.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { median } from "../median.mjs";

const worker = path.join(import.meta.dirname, "worker.cjs");
const INLINE_CALL = /(?<!function )\b(?:each|sumOf|counted|cast)\(/;
const TIMEOUT_MS = 600_000;
/** A build shorter than this is cheap to repeat and easily disturbed, so it counts by the median of three. */
const SHORT_MS = 1000;

const outputOf = ({ folder, variant }) => path.join(folder, variant === "plain" ? "out-plain" : "out");
const remove = (folder) => fs.rmSync(folder, { recursive: true, force: true });

function run(build) {
  const { folder, host, variant, edited, isWarm } = build;
  remove(outputOf(build));
  if (variant === "ours" && !isWarm) remove(path.join(folder, "node_modules/.cache"));
  const env = { ...process.env, INLINE_TS_REPORT: "", TSP_CACHE_DIR: path.join(folder, "../ts-patch") };
  const original = edited && fs.readFileSync(path.join(folder, edited));
  const began = performance.now();
  const { status, output } = spawnSync(process.execPath, [worker, host, variant, ...(edited ? [edited] : [])], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: TIMEOUT_MS,
  });
  const wall = performance.now() - began;
  if (edited) fs.writeFileSync(path.join(folder, edited), original);
  if (status !== 0) throw new Error(`The ${variant} build with ${host} failed:\n${output[1]}${output[2]}`);
  return { ...JSON.parse(output[3]), wall };
}

const printedByProgram = new Map();

/** Every build of a program must print the same, and ours must have no inline call left. */
function checkOutput(build) {
  const { program, host, variant, edited } = build;
  const out = outputOf(build);
  const printed = execFileSync(process.execPath, [path.join(out, "main.js")], { encoding: "utf8" });
  const key = `${program} ${edited}`;
  if (!printedByProgram.has(key)) printedByProgram.set(key, printed);
  if (printed !== printedByProgram.get(key)) throw new Error(`The ${variant} build with ${host} printed ${printed}`);
  if (variant === "plain") return;
  const files = fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  const unexpanded = files.find((name) => INLINE_CALL.test(fs.readFileSync(path.join(out, name), "utf8")));
  if (unexpanded) throw new Error(`The build with ${host} left an inline call in ${unexpanded}.`);
}

/**
 * The milliseconds and peak megabytes of a build. With `edited`, the time is that of a rebuild after an edit of that
 * file. Unless `isWarm`, the disk cache is emptied first. Builds with the same `program` must print the same.
 */
export function measure(build, clock) {
  const runs = [run(build)];
  if (!build.edited && runs[0].wall < SHORT_MS) runs.push(run(build), run(build));
  if (build.host !== "engine") checkOutput(build);
  const timed = build.edited ? runs[0].rebuilds : runs;
  return { time: median(timed.map((one) => one[clock])), megabytes: median(runs.map((one) => one.megabytes)) };
}
