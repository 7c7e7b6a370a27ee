// Each build has a process of its own, whose heap is limited.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "large-files-")));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

const entry = (name: string) => `require(${JSON.stringify(require.resolve(name))})`;
const BUILDS = {
  esbuild: `${entry("esbuild")}.build({ entryPoints: ["main.ts"], outfile: "out.js", plugins: [${entry("../../dist/bundlers/src/esbuild")}()] })`,
  Babel: `${entry("@babel/core")}.transformFileSync("main.ts", { plugins: [${entry("../../dist/babel-plugin/src")}] })`,
};

/** Builds a file of about `length` characters, whose last line makes its one inline call. */
function build(host: keyof typeof BUILDS, length: number, heapMegabytes: number) {
  let text = "/** @inline */ function twice(f) { return f() + f(); }\n";
  for (let i = 0; text.length < length; i++)
    text += `function f${i}(a, b) { const c = a * ${i} + b; if (c > 10) { return c - a; } return [a, b, c].length; }\n`;
  fs.writeFileSync(path.join(home, "main.ts"), `${text}console.log(twice(() => f20(2, 3)));\n`);
  const args = [`--max-old-space-size=${heapMegabytes}`, "-e", BUILDS[host]];
  return spawnSync(process.execPath, args, { cwd: home, encoding: "utf8" });
}

test("a file of 2.4 MB with one call builds in a heap of 512 MB", () => {
  expect(build("esbuild", 2_400_000, 512)).toMatchObject({ status: 0, stderr: "" });
  expect(fs.readFileSync(path.join(home, "out.js"), "utf8").slice(-200)).toContain(
    "console.log(f20(2, 3) + f20(2, 3))",
  );
  expect(spawnSync(process.execPath, ["out.js"], { cwd: home, encoding: "utf8" }).stdout).toBe("82\n");
});

// Its tree would take ten times this heap.
test.each(["esbuild", "Babel"] as const)("under %s, a file past the limit is refused before it is parsed", (host) => {
  expect(build(host, 20_000_000, 256)).toMatchObject({ status: 1, stderr: expect.stringContaining("input-too-large") });
});
