// The quick share of `npm run test:edits`.
import { spawnSync } from "node:child_process";
import path from "node:path";

const run = (...args: string[]) =>
  spawnSync(process.execPath, [path.join(__dirname, "run.mjs"), "--jobs", "1", ...args], { encoding: "utf8" });

test("warm builds equal cold ones after random edits", () => {
  const { stdout, stderr, status } = run("--sequences", "16");
  expect(stdout + stderr).toMatch(/^16 sequences, [1-9]\d+ hits, \d+ compiled, 0 failed\n$/);
  expect(status).toBe(0);
});

test("the comparison fails if the cache overlooks the other modules", () => {
  const { stdout, status } = run("--sequences", "100", "--drop", "graph");
  expect(stdout).toMatch(/^warm .*\ncold /m);
  expect(status).toBe(1);
});
