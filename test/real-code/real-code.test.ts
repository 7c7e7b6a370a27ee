import { spawnSync } from "node:child_process";
import path from "node:path";

test.each(["acorn", "lodash", "ramda"])("%s gives the same results under both rewrites", (library) => {
  const run = spawnSync(process.execPath, [path.join(__dirname, "run.mjs"), library, "--json"], { encoding: "utf8" });
  expect(run.stderr).toBe("");
  const [marked, wrapped] = run.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([marked.fault, wrapped.fault]).toEqual([undefined, undefined]);
  expect(marked.left).toBeLessThan(marked.calls / 2);
  expect(wrapped.calls).toBeGreaterThan(500);
  expect(wrapped.left).toBeLessThanOrEqual(wrapped.calls / 100);
});

test("rxjs gives the same results with its methods marked, also under spies and subclasses", () => {
  const run = spawnSync(process.execPath, [path.join(__dirname, "run.mjs"), "rxjs", "--json"], { encoding: "utf8" });
  expect(run.stderr).toBe("");
  const { fault, expanded } = JSON.parse(run.stdout);
  expect(fault).toBeUndefined();
  expect(expanded).toEqual(expect.arrayContaining(["subscribe", "pipe", "add", "remove", "getValue"]));
});
