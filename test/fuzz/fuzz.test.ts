import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { sabotages } from "./sabotages";

const root = path.join(__dirname, "../..");

function fuzz(...flags: string[]) {
  const command = [path.join(__dirname, "run.mjs"), "--seed", "1", "--count", "500", "--json", ...flags];
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  return { totals: JSON.parse(stdout || "{}"), printed: stderr };
}

test("500 generated programs mean the same once compiled, and the invariants hold", () => {
  const { totals, printed } = fuzz("--invariants");
  expect(printed).toBe("");
  expect(totals.agreed).toBeGreaterThanOrEqual(485);
  expect(totals.calls).toBeGreaterThan(1000);
  // About one call in twenty is made so that it must stay, such as one that is not awaited.
  expect(totals.kept / totals.calls).toBeLessThanOrEqual(0.07);
});

test.each(Object.entries(sabotages))("the same programs expose a compiler without %s", (_name, { file, find, put }) => {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-sabotage-"));
  try {
    fs.cpSync(path.join(root, "dist"), path.join(copy, "dist"), { recursive: true });
    fs.copyFileSync(path.join(root, "package.json"), path.join(copy, "package.json"));
    fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"), "junction");
    fs.rmSync(path.join(copy, "dist/core/bundle.js"));
    const victim = path.join(copy, "dist/core/src", file);
    const text = fs.readFileSync(victim, "utf8");
    expect(text).toMatch(find);
    fs.writeFileSync(victim, text.replace(find, put));
    const { totals } = fuzz("--dist", path.join(copy, "dist"), "--no-shrink", "--keep-going", "5");
    expect(Object.keys(totals.faults)).toContain("different trace");
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
});
