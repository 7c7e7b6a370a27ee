// Nothing is timed here: this keeps the benchmark's programs compiling, expanded, and in agreement.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";

const variants = pathToFileURL(path.resolve(__dirname, "../bench/runtime/variants.mjs"));
const script = `
  import { buildInput, variants, workloads } from "${variants}";
  const load = (code) => import("data:text/javascript," + encodeURIComponent(code));
  const found = {};
  for (const workload of workloads) {
    const { input } = await load(await buildInput(workload));
    found[workload] = {};
    for (const name of ["plain", "hand", "terser", "ours"]) {
      const code = await variants[name](workload);
      await load(code + "// " + name);
      found[workload][name] = { result: await globalThis.run(input), hasClosure: /=>|function\\*/.test(code) };
    }
  }
  console.log(JSON.stringify(found));`;

// The guarded calls of these keep their lambdas for the fallback.
const withFallbacks = ["log-method", "unsealed"];

test("every workload gives one result in all variants, and ours has no needless closure or generator", () => {
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stderr).toBe("");
  const workloads = Object.entries<Record<string, { result: number }>>(JSON.parse(stdout));
  expect(workloads.length).toBeGreaterThanOrEqual(15);
  for (const [workload, found] of workloads) {
    const { result } = found.plain;
    expect(Math.abs(result)).toBeGreaterThan(0);
    expect({ workload, ...found }).toMatchObject({
      workload,
      hand: { result },
      terser: { result },
      ours: withFallbacks.includes(workload) ? { result } : { result, hasClosure: false },
    });
  }
});
