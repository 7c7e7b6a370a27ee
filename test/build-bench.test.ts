// Nothing is timed here: this keeps the build benchmark running. It checks its own builds' output.
import { spawnSync } from "node:child_process";
import path from "node:path";

test("the build benchmark shows the chosen rows beside their limits", () => {
  const flags = ["--files", "10", "--host", "esbuild", "--row", "rebuild"];
  const script = path.resolve(__dirname, "../bench/build/run.mjs");
  const { stdout, stderr } = spawnSync(process.execPath, [script, ...flags], { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.split("\n").filter((line) => line.startsWith("| esbuild"))).toEqual([
    expect.stringMatching(/A fifth call, rebuild \| \d+ ms \| \d+ ms \| \*\*[+-]\d+ ms\*\* \| \+100 ms \|/),
  ]);
});
