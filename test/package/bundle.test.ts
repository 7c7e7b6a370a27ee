// The engine loads from one file, with bytecode that is kept in the temporary folder.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const home = fs.mkdtempSync(path.join(os.tmpdir(), "bundle-"));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

const SCRIPT = `
  const vm = require("node:vm");
  const scripts = [];
  vm.Script = class extends vm.Script { constructor(...args) { scripts.push(super(...args)); } };
  const { HostSession } = require(${JSON.stringify(require.resolve("../../dist/core/src/index"))});
  const session = new HostSession({ cache: process.argv[1] || false });
  const text = "/** @inline */ function twice(n) { return n * 2; } export const " + "x" + process.pid + " = twice(y);";
  const { code } = session.transform(text, require("node:path").resolve("main.ts"));
  const isShared = require(${JSON.stringify(require.resolve("../../dist/core/src/host/session"))}).HostSession === HostSession;
  const accepted = scripts.filter((script) => script.cachedDataRejected === false).length;
  console.log(JSON.stringify({ code, isShared, bundles: scripts.length, accepted }));`;

/** Compiles a file in a new process, and gives the number of bundles whose bytecode came from the cache. */
function cachedBundles(temporary: string, cache = path.join(temporary, "results")): number {
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary, NODE_DISABLE_COMPILE_CACHE: "" };
  const printed = execFileSync(process.execPath, ["-e", SCRIPT, cache], { cwd: temporary, env, encoding: "utf8" });
  const { accepted, ...rest } = JSON.parse(printed);
  expect(rest).toEqual({ code: expect.stringContaining("= y * 2"), isShared: true, bundles: 5 });
  return accepted;
}

const codeFolderIn = (temporary: string) => path.join(temporary, `inline-ts-code-${process.getuid?.() ?? "cache"}`);

test("bytecode is kept for the next process, and made again if it is damaged", () => {
  const temporary = fs.mkdtempSync(path.join(home, "tmp-"));
  expect([cachedBundles(temporary), cachedBundles(temporary)]).toEqual([0, 5]);
  const folder = codeFolderIn(temporary);
  const [first, second] = fs.readdirSync(folder).map((name) => path.join(folder, name));
  fs.truncateSync(first, 1000);
  fs.writeFileSync(second, fs.readFileSync(second).fill(7, 5000, 6000));
  expect([cachedBundles(temporary), cachedBundles(temporary)]).toEqual([3, 5]);

  if (process.platform === "win32") return;
  fs.chmodSync(folder, 0o777);
  expect(cachedBundles(temporary)).toBe(0);
});

test("`cache: false` writes no bytecode", () => {
  const temporary = fs.mkdtempSync(path.join(home, "tmp-"));
  cachedBundles(temporary, "");
  expect(fs.readdirSync(temporary)).toEqual([]);
});
