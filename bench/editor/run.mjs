// The time that inline-ts/editor adds to a keystroke in tsserver. docs/performance.md describes the method.
import { Command } from "commander";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Server } from "../../test/editor/tsserver.cjs";
import { editedFile, manyFilesWith, writeProject } from "../build/projects.mjs";
import { median } from "../median.mjs";

const LIMIT_MS = 50;
const WARM_UP = 10;

const command = new Command("npm run bench -- editor");
const countFrom = (least) => (text) =>
  /^\d+$/.test(text) && Number(text) >= least
    ? Number(text)
    : command.error(`${text} is no whole number from ${least}.`);
const options = command
  .option("-f, --files <count>", "modules in the project", countFrom(20), 600)
  .option("-k, --keys <count>", "timed keystrokes in each row", countFrom(1), 40)
  .option("--row <text>", "measure only the rows whose name has this text", "")
  .option("--cpu-time", "time by the server's CPU clock, which is steadier on a busy machine")
  .option("--profile <folder>", "write a CPU profile of the server with the plugin there")
  .parse()
  .opts();

const moduleAt = (index) => `src/part${Math.floor(index / 20)}/module${index}.ts`;
const caller = editedFile(options.files);
// The last module that makes no inline call. No caller imports it.
const other = moduleAt(options.files - 1 - Number((options.files - 1) % 5 === 0));

/** Each row types in the first of its files, and then asks for the diagnostics of all. */
const rows = [
  { name: "A calling file", files: [caller], limit: LIMIT_MS },
  { name: "The same, in a half-typed line", files: [caller], isHalfTyped: true, limit: LIMIT_MS },
  { name: "A file with a `cast`", files: [moduleAt(Math.floor(options.files / 2))], limit: LIMIT_MS },
  { name: "A file with no call", files: [other] },
  { name: "The same, with a calling file open", files: [other, caller] },
  { name: "The inline functions, with a calling file open", files: ["src/shared/helpers.ts", caller] },
];

function start(folder, hasPlugin) {
  const root = writeProject(path.join(folder, hasPlugin ? "ours" : "plain"), manyFilesWith("cast", options.files));
  const config = JSON.parse(fs.readFileSync(path.join(root, "tsconfig.json"), "utf8"));
  if (hasPlugin) config.compilerOptions.plugins.push({ name: "inline-ts/editor" });
  fs.writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify(config));
  const nodeFlags =
    hasPlugin && options.profile ? ["--cpu-prof", `--cpu-prof-dir=${path.resolve(options.profile)}`] : [];
  return new Server(root, { preload: path.join(import.meta.dirname, "clock.cjs"), nodeFlags });
}

async function now(server) {
  if (!options.cpuTime) return performance.now();
  server.process.send("time");
  return (await once(server.process, "message"))[0];
}

const savedText = (server, file) => fs.readFileSync(path.join(server.root, file), "utf8");

/** One more digit in a new line of the file's last function. */
async function keystroke(server, { files, isHalfTyped }, count) {
  const line = `  void Math.abs(${"1".repeat(count + 1)}${isHalfTyped ? "" : ");"}\n`;
  const text = savedText(server, files[0]).replace(/(?=^ {2}(?:const items|try) )/m, line);
  const before = await now(server);
  await server.type(files[0], text);
  for (const file of files) await server.diagnostics(file);
  return (await now(server)) - before;
}

async function measure(servers, row) {
  const times = servers.map(() => []);
  for (const server of servers) for (const file of row.files) await server.type(file, savedText(server, file));
  for (let count = 0; count < WARM_UP + options.keys; count++) {
    for (const [index, server] of servers.entries()) times[index].push(await keystroke(server, row, count));
  }
  for (const server of servers) await server.type(row.files[0], savedText(server, row.files[0]));
  const [plain, ours] = times.map((each) => each.slice(WARM_UP));
  return { plain: median(plain), ours: median(ours), added: median(ours.map((time, index) => time - plain[index])) };
}

/** A plugin that failed to load would cost nothing. */
async function requirePlugin(server) {
  await server.type(caller, `${savedText(server, caller)}each([1], async () => {});`);
  const found = (await server.diagnostics(caller)).map(({ text }) => text.split(":")[0]);
  if (found.join() !== "call-not-inlined") throw new Error(`Expected one warning of the plugin, not: ${found}`);
}

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-editor-")));
const servers = [start(folder, false), start(folder, true)];
try {
  await requirePlugin(servers[1]);
  console.log(`A keystroke among ${options.files} modules, in ms of ${options.cpuTime ? "CPU" : "wall"} time\n`);
  console.log("| Typing in | Plain | With the plugin | Added | Limit |\n| --- | ---: | ---: | ---: | ---: |");
  for (const row of rows.filter(({ name }) => name.includes(options.row))) {
    const { plain, ours, added } = await measure(servers, row);
    const limit = row.limit ? `${row.limit}${added > row.limit ? ", exceeded" : ""}` : "";
    console.log(`| ${[row.name, ...[plain, ours, added].map((time) => time.toFixed(1)), limit].join(" | ")} |`);
  }
} finally {
  await Promise.all(servers.map((server) => server.close()));
  fs.rmSync(folder, { recursive: true, force: true });
}
