import { spawnSync } from "node:child_process";
import path from "node:path";

// The libraries are locked and the rewrites seeded, so the counts are exact. docs/guarantees.md has them too.
test.each([
  ["acorn", { calls: 114, left: 2 }, { calls: 1777, left: 0 }],
  ["lodash", { calls: 679, left: 28 }, { calls: 1677, left: 0 }],
  ["ramda", { calls: 209, left: 0 }, { calls: 1055, left: 0 }],
])("%s gives the same results under both rewrites", (library, markedCounts, wrappedCounts) => {
  const run = spawnSync(process.execPath, [path.join(__dirname, "run.mjs"), library, "--json"], { encoding: "utf8" });
  expect(run.stderr).toBe("");
  const [marked, wrapped] = run.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([marked.fault, wrapped.fault]).toEqual([undefined, undefined]);
  expect([marked, wrapped]).toMatchObject([markedCounts, wrappedCounts]);
});

test("rxjs gives the same results with its methods marked, also under spies and subclasses", () => {
  const run = spawnSync(process.execPath, [path.join(__dirname, "run.mjs"), "rxjs", "--json"], { encoding: "utf8" });
  expect(run.stderr).toBe("");
  const { fault, calls, left, expanded } = JSON.parse(run.stdout);
  expect(fault).toBeUndefined();
  expect({ calls, left }).toEqual({ calls: 593, left: 33 });
  expect(expanded).toEqual(expect.arrayContaining(["subscribe", "pipe", "add", "remove", "getValue"]));
});
