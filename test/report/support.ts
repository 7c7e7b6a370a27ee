import fs from "node:fs";
import path from "node:path";
import { createInliner } from "../../dist/core/src";
import { buildReport } from "../../dist/core/src/report/build-report";

export const shopFolder = path.join(__dirname, "fixtures/shop");

/** The sample project's files, by relative path. */
export const shop = Object.fromEntries(
  ["tsconfig.json", ...fs.readdirSync(path.join(shopFolder, "src")).map((name) => `src/${name}`)].map((file) => [
    file,
    fs.readFileSync(path.join(shopFolder, file), "utf8"),
  ]),
);

/** Runs the engine over files that lie in the sample project's folder, or are said to. */
export function measure(files: Record<string, string>, options = {}) {
  const inliner = createInliner(options, { cwd: shopFolder, measure: true });
  const results = Object.entries(files)
    .filter(([file]) => /\.[jt]sx?$/.test(file))
    .map(([file, text]) => inliner.transform(text, path.join(shopFolder, file)));
  return {
    results,
    options: inliner.options,
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    report: buildReport(results, inliner.options, shopFolder),
  };
}

export const TWICE = "/** @inline */ export function twice(f) { f(); f(); }\n";

export function repeated(count: number, line: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

/** Helpers that each call the one below twice, and one call of the top one. */
export function doubling(levels: number) {
  return `/** @inline */ function level0(f) { f(); }
${repeated(levels, (i) => `/** @inline */ function level${i + 1}(f) { level${i}(f); level${i}(f); }`)}
level${levels}(() => console.log("x"));
export {};`;
}

export function sum(values: number[]) {
  return values.reduce((total, value) => total + value, 0);
}
