// Runs builds, each in a process of its own, and checks what they wrote.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const worker = path.join(import.meta.dirname, "worker.cjs");
const INLINE_CALL = /(?<!function )\b(?:each|sumOf|counted)\(/;

function buildOnce({ folder, host, variant }) {
  fs.rmSync(path.join(folder, "out"), { recursive: true, force: true });
  const { status, output } = spawnSync(process.execPath, [worker, host, variant], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    env: { ...process.env, INLINE_TS_REPORT: "" },
  });
  if (status !== 0) throw new Error(`The ${variant} build with ${host} failed:\n${output[1]}${output[2]}`);
  return JSON.parse(output[3]);
}

const printedByFolder = new Map();

/** Every build of a project must print the same, and ours must have no inline call left. */
function checkOutput({ folder, host, variant }) {
  const out = path.join(folder, "out");
  const printed = execFileSync(process.execPath, [path.join(out, "main.js")], { encoding: "utf8" });
  if (!printedByFolder.has(folder)) printedByFolder.set(folder, printed);
  if (printed !== printedByFolder.get(folder)) throw new Error(`The ${variant} build with ${host} printed ${printed}`);
  if (variant === "plain") return;
  const files = fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  const unexpanded = files.find((name) => INLINE_CALL.test(fs.readFileSync(path.join(out, name), "utf8")));
  if (unexpanded) throw new Error(`The build with ${host} left an inline call in ${unexpanded}.`);
}

/**
 * Gives each build's least time, since noise only adds, and its median peak of memory. The builds take turns, in the
 * opposite order every other round.
 */
export function measure(builds, { rounds, clock }) {
  const runs = new Map(builds.map((build) => [build, []]));
  for (let round = 0; round < rounds; round++) {
    for (const build of round % 2 === 0 ? builds : builds.toReversed()) {
      runs.get(build).push(buildOnce(build));
      if (round === 0 && build.host !== "engine") checkOutput(build);
    }
  }
  return builds.map((build) => {
    const peaks = runs.get(build).map((run) => run.megabytes);
    return {
      seconds: Math.min(...runs.get(build).map((run) => run[clock])) / 1000,
      megabytes: peaks.sort((a, b) => a - b)[Math.floor(rounds / 2)],
    };
  });
}
