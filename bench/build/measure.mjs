// Runs builds, each in a process of its own, and checks what they wrote.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { runByTurns } from "./turns.mjs";

const worker = path.join(import.meta.dirname, "worker.cjs");
const INLINE_CALL = /(?<!function )\b(?:each|sumOf|counted)\(/;

const outputOf = ({ folder, variant }) => path.join(folder, variant === "plain" ? "out-plain" : "out");

/** ts-patch locks its cache even to read it, and a build may be paused or killed while it holds the lock. */
const cacheOf = ({ folder, variant }) => path.join(folder, `ts-patch-${variant}`);

/** Runs builds by turns. Gives what each used. */
async function runBuilds(builds) {
  for (const left of builds.flatMap((build) => [outputOf(build), path.join(cacheOf(build), "locks")]))
    fs.rmSync(left, { recursive: true, force: true });
  const runs = await runByTurns(
    builds.map((build) => ({
      args: [worker, build.host, build.variant],
      cwd: build.folder,
      env: { ...process.env, INLINE_TS_REPORT: "", TSP_CACHE_DIR: cacheOf(build) },
    })),
  );
  return runs.map(({ status, output: [stdout, stderr, used], wall }, index) => {
    const { host, variant } = builds[index];
    if (status !== 0) throw new Error(`The ${variant} build with ${host} failed:\n${stdout}${stderr}`);
    return { ...JSON.parse(used), wall };
  });
}

const printedByFolder = new Map();

/** Every build of a project must print the same, and ours must have no inline call left. */
function checkOutput({ folder, host, variant }) {
  const out = outputOf({ folder, variant });
  const printed = execFileSync(process.execPath, [path.join(out, "main.js")], { encoding: "utf8" });
  if (!printedByFolder.has(folder)) printedByFolder.set(folder, printed);
  if (printed !== printedByFolder.get(folder)) throw new Error(`The ${variant} build with ${host} printed ${printed}`);
  if (variant === "plain") return;
  const files = fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  const unexpanded = files.find((name) => INLINE_CALL.test(fs.readFileSync(path.join(out, name), "utf8")));
  if (unexpanded) throw new Error(`The build with ${host} left an inline call in ${unexpanded}.`);
}

/** The seconds of two builds in each round. They take turns, and start in the opposite order every other round. */
export async function timeSideBySide(builds, { rounds, clock }) {
  for (const build of builds.filter(({ host }) => host !== "engine")) {
    await runBuilds([build]);
    checkOutput(build);
  }
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? builds : builds.toReversed();
    const used = await runBuilds(order);
    times.push(builds.map((build) => used[order.indexOf(build)][clock] / 1000));
  }
  return times;
}

/** The peak megabytes of two builds in each round. They run alone, since V8 sizes its heap by the clock. */
export async function peaksOf(builds, { rounds }) {
  const peaks = [];
  for (let round = 0; round < rounds; round++) {
    peaks.push([]);
    for (const build of builds) peaks[round].push((await runBuilds([build]))[0].megabytes);
  }
  return peaks;
}
