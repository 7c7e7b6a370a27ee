import { spawnSync } from "node:child_process";
import { createInliner, createRepeatFilter } from "../../dist/core/src";
import { buildReport } from "../../dist/core/src/report/build-report";
import { graphOf } from "../modules/project";

const HELPERS = `
/** @inline */ export function tagged(f) { return f(String.call\`x\`); }
/** @inline */ export async function later(f) { return f(); }
/** @inline */ export function start(f) { later(() => 1); return f(); }`;

const caller = (name, times = 1) => `import { ${name} } from "./helpers";\n${`${name}(() => 1);\n`.repeat(times)}`;

function build(files, options = {}) {
  const project = graphOf({ "helpers.ts": HELPERS, ...files });
  const inliner = createInliner(options, { cwd: project.root, measure: true });
  const withoutRepeats = createRepeatFilter();
  const results = Object.entries(files).map(([file, text]) => inliner.transform(text, project.at(file)));
  const shown = Object.keys(files).flatMap((file, i) => withoutRepeats(file, results[i].diagnostics));
  return {
    shown: shown.filter(({ severity }) => severity !== "info"),
    kept: buildReport(results, inliner.options, project.root).kept,
  };
}

test("104 calls that stay for one reason get one warning, and are all in the report", () => {
  const { shown, kept } = build({ "a.ts": caller("tagged", 100), "b.ts": caller("tagged", 4) });
  expect(shown).toMatchObject([{ code: "call-not-inlined", line: 2 }]);
  expect(shown[0].message).toContain("99 more in this file (lines 3, 4, 5, 6, 7, …)");
  expect(kept).toHaveLength(104);
});

test("a call that stays in a body gets one warning, however often the body is pasted", () => {
  const { shown, kept } = build({ "helpers.ts": HELPERS, "a.ts": caller("start", 3), "b.ts": caller("start") });
  expect(shown).toMatchObject([{ code: "call-not-inlined", file: expect.stringContaining("helpers.ts") }]);
  expect(kept).toMatchObject([{ name: "later", file: "helpers.ts" }]);
});

test("calls that each need an edit are warned of in each file", () => {
  expect(build({ "a.ts": caller("later", 2), "b.ts": caller("later") }).shown).toHaveLength(2);
});

test("as errors, all calls are shown", () => {
  const files = { "a.ts": caller("tagged", 2), "b.ts": caller("tagged") };
  expect(build(files, { diagnostics: { "call-not-inlined": "error" } }).shown).toHaveLength(3);
});

test("a file that is built again warns again, and frees a cause that it no longer has", () => {
  const withoutRepeats = createRepeatFilter();
  const warning = [{ severity: "warn", cause: "one" }];
  const turns = [
    ["a", warning],
    ["b", warning],
    ["a", warning],
    ["a", []],
    ["b", warning],
  ];
  expect(turns.map(([file, given]) => withoutRepeats(file, given).length)).toEqual([1, 0, 1, 0, 1]);
});

test("the report has the calls that expansion never looks at", () => {
  const text = `namespace Space { /** @inline */ export function inner(f) { f(); } }
    /** @inline */ function outer(f) { f(); }
    Space.inner(log); outer.apply(null, [log]);`;
  const { kept } = build({ "a.ts": text }, { diagnostics: { "call-not-inlined": "off" } });
  expect(kept.map(({ name }) => name)).toEqual(["inner", "outer"]);
});

test("the report has each call of a chain", () => {
  const text = `class A { /** @inline */ one() { eval(""); return this; } /** @inline */ two() { eval(""); } }
    new A().one().two();`;
  expect(
    build({ "a.ts": text })
      .kept.map(({ name }) => name)
      .sort(),
  ).toEqual(["one", "two"]);
});

const quoted = (id) => JSON.stringify(require.resolve(id));
const BUILDS = {
  Babel: `const plugins = [${quoted("../../dist/babel-plugin/src")}];
    for (const file of ["a.ts", "b.ts"]) require(${quoted("@babel/core")}).transformFileSync(file, { plugins });`,
  esbuild: `const plugin = require(${quoted("../../dist/bundlers/src/esbuild")});
    const settings = { entryPoints: ["a.ts", "b.ts"], outdir: "out", bundle: true };
    require(${quoted("esbuild")}).build({ ...settings, plugins: [(plugin.default ?? plugin)()] });`,
};

test.each([
  ["Babel", ["-e", BUILDS.Babel]],
  ["esbuild", ["-e", BUILDS.esbuild]],
  ["inline-ts build", [require.resolve("../../dist/cli/src/main"), "build"]],
  ["inline-ts check", [require.resolve("../../dist/cli/src/main"), "check"]],
])("%s prints a cause in two files once", (_host, args) => {
  const compilerOptions = { strict: false, module: "preserve", outDir: "out", types: [], lib: ["es2020"] };
  const files = { "a.ts": caller("start"), "b.ts": caller("start"), "tsconfig.json": { compilerOptions } };
  const { root } = graphOf({ "helpers.ts": HELPERS, ...files });
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  expect((stdout + stderr).match(/`later` stays a call/g)).toHaveLength(1);
});
