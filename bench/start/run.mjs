// A warm start of `node --import inline-ts/register` against a plain one. docs/performance.md describes the method.
import { Command } from "commander";
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { median } from "../median.mjs";

const LIMIT = 1.5;
const ROUNDS = 15;
const SIZES = [3, 30, 300];
const checkout = path.resolve(import.meta.dirname, "../..");

const { node, cpuTime, keep } = new Command("npm run bench -- start")
  .option("--node <path>", "a Node of version 22.18 or later", process.execPath)
  .option("--cpu-time", "time by the CPU's clock, which is steadier on a busy machine")
  .option("--keep", "leave the projects on the disk")
  .parse()
  .opts();

const LIB = `export interface Order { id: number; items: string[] }
/** @inline */
export function sumOf<T>(items: readonly T[], weigh: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += weigh(item);
  return sum;
}`;

/** A fifth of the modules make an inline call. */
const moduleText = (index) => `import { ${index % 5 ? "" : "sumOf, "}type Order } from "./lib.ts";
export class Step {
  readonly rate: number = ${index};
  of(order: Order): number {
    return ${index % 5 ? "order.items.length * this.rate" : "sumOf(order.items, (item) => item.length * this.rate)"};
  }
}`;

/** The plain program cannot cast, so it asserts the type. */
function mainText(indexes, isPlain) {
  const json = `JSON.parse('{ "id": 1, "items": ["ab", "c"] }')`;
  return `${isPlain ? "" : 'import { cast } from "inline-ts";'}
import type { Order } from "./lib.ts";
${indexes.map((index) => `import { Step as Step${index} } from "./step${index}.ts";`).join("\n")}
const order = ${isPlain ? `${json} as Order` : `cast<Order>(${json})`};
const total = [${indexes.map((index) => `Step${index}`)}].reduce((sum, Step) => sum + new Step().of(order), 0);
const { user, system } = process.cpuUsage();
console.log(total, (user + system) / 1000);`;
}

function writeProject(folder, size) {
  const indexes = Array.from({ length: size - 2 }, (_, index) => index + 5);
  const compilerOptions = { strict: true, module: "nodenext", noEmit: true, allowImportingTsExtensions: true };
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, types: ["node"] } }),
    "lib.ts": LIB,
    "plain.ts": mainText(indexes, true),
    "ours.ts": mainText(indexes, false),
    ...Object.fromEntries(indexes.map((index) => [`step${index}.ts`, moduleText(index)])),
  };
  fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  fs.symlinkSync(checkout, path.join(folder, "node_modules/inline-ts"), "junction");
  fs.symlinkSync(path.join(checkout, "node_modules/@types"), path.join(folder, "node_modules/@types"), "junction");
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
}

function start(cwd, ...args) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(node, args, { cwd, encoding: "utf8" });
  const wall = performance.now() - began;
  if (status !== 0) throw Object.assign(new Error(stderr), { stack: stderr });
  const [total, cpu] = stdout.split(" ").map(Number);
  return { total, ms: cpuTime ? cpu : wall };
}

async function measure(folder, size) {
  writeProject(folder, size);
  // The times of a file that has just been written do not prove it unchanged, so it would be read at every start.
  await setTimeout(2500);
  const plain = () => start(folder, "plain.ts");
  const ours = () => start(folder, "--import", "inline-ts/register", "ours.ts");
  const cold = ours();
  assert.equal(cold.total, plain().total);
  const rounds = Array.from({ length: ROUNDS }, () => [plain().ms, ours().ms]);
  const ratio = median(rounds.map(([plain, ours]) => ours / plain));
  const times = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const cells = [size, ...[...times, cold.ms].map((ms) => `${Math.round(ms)} ms`), `${ratio.toFixed(2)}×`];
  console.log(`| ${cells.join(" | ")} | ${LIMIT}×${ratio > LIMIT ? ", exceeded" : ""} |`);
}

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-start-")));
try {
  console.log("| Modules | Plain | Warm | Cold | Warm to plain | Limit |\n| ---: | ---: | ---: | ---: | ---: | ---: |");
  for (const size of SIZES) await measure(path.join(root, String(size)), size);
} finally {
  if (keep) console.log(`The projects are in ${root}`);
  else fs.rmSync(root, { recursive: true, force: true });
}
