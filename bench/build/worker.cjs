// One build of the project in the current folder: `node worker.cjs HOST plain|ours [FILE]`. With a file, it goes on
// to edit that and to rebuild. What it used goes to descriptor 3.
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const hosts = require("./hosts.cjs");

const EDITS = 5;
/** Lets a watcher settle, as it does between two saves. */
const PAUSE_MS = 200;
const MS_PER_TICK = 10;

const [host, variant, edited] = process.argv.slice(2);
const job = { isOurs: variant === "ours", outDir: variant === "ours" ? "out" : "out-plain" };
const rebuilds = [];

// esbuild does its work in a process of its own.
const children = [];
require("node:diagnostics_channel").subscribe("child_process", (message) => children.push(message.process));

/** What a process that still runs has used. Only Linux tells. */
function usedBy({ pid }) {
  if (!fs.existsSync(`/proc/${pid}/status`)) return { cpu: 0, megabytes: 0 };
  const [user, system] = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11).map(Number);
  const kilobytes = /^VmHWM:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0;
  return { cpu: (user + system) * MS_PER_TICK, megabytes: kilobytes / 1024 };
}

function used() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const own = { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
  return children.map(usedBy).reduce((a, b) => ({ cpu: a.cpu + b.cpu, megabytes: a.megabytes + b.megabytes }), own);
}

async function editAndRebuild() {
  const file = path.resolve(edited);
  const original = fs.readFileSync(file, "utf8");
  const rebuildAfter = await hosts[host].watch(job);
  for (let count = 1; count <= EDITS; count++) {
    await sleep(PAUSE_MS);
    const [cpu, wall] = [used().cpu, performance.now()];
    await rebuildAfter(() => {
      fs.writeFileSync(file, original.replace("count: 2", `count: ${2 + count}`));
      return file;
    });
    rebuilds.push({ wall: performance.now() - wall, cpu: used().cpu - cpu });
  }
  process.exit();
}

process.on("exit", () => fs.writeSync(3, JSON.stringify({ ...used(), rebuilds })));
if (edited) editAndRebuild();
else hosts[host].build(job);
