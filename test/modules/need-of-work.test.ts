import { execFileSync } from "node:child_process";
import { EACH, graphOf } from "./project";

const helpers = { "helpers.ts": `${EACH}export function plain() {}\nexport type T = 1;` };

describe("a file needs work", () => {
  test.each([
    "/** @inline */ function f() {}",
    "function f(/* @noinline */ g) {}",
    "/** @crossinline g */ function f(g) {}",
    "/** @reified T */ function f<T>() {}",
    'import { outer } from "inline-ts";',
    'const { outer } = require("inline-ts");',
    'import { each } from "./helpers";',
    'import { type T, each as type } from "./helpers" with { a: "b" };',
    'import * as helpers from "./helpers";',
    'import none, * as helpers from "./helpers";',
    'import helpers = require("./helpers");',
    'const { each } = await import("./helpers");',
    'export { plain } from "./helpers";',
    'const quote = /["`]/, text = "/*";\nimport { each } from "./helpers"; // */',
  ])("%s", (code) => expect(graphOf(helpers).needsWork(code)).toBe(true));

  test.each([
    ["/** @inline */ export default function (f) {}", 'import f from "./a";'],
    ["/** @inline */ export default (f) => f();", 'import type from "./a";'],
    ["export default /** @inline */ async function g(f) {}", 'import from from "./a";'],
    ["/** @inline */ function g(f) {}\nexport default g;", 'import f, { other } from "./a";'],
    ["/** @inline */ // why\n/* and */ export async function* f(g) {}", 'import { f } from "./a";'],
    ["/** @inline */ export function f(g: 1): 1;\nexport function f(g) {}", 'import { f } from "./a";'],
    ["export /* @inline */ const f = (g) => g();", 'import { f } from "./a";'],
    ["export const f = /** @inline */ function g(h) {};", 'import { f } from "./a";'],
    ["export const a = 1, /** @inline */ f = (g) => g();", 'import { f } from "./star";'],
    ["/** @inline */ export const a = (g) => g(), f = (g) => g();", 'import { f } from "./a";'],
    ["/** @inline */ const g = (h) => h();\nexport { g as f };", 'import { f } from "./star";'],
    ["/** @inline */ export const type = (g) => g();", 'import { type } from "./star";'],
    ["/** @inline */ export function 𠮷größe(g) {}", 'import { 𠮷größe } from "./star";'],
  ])("%s", (declaration, code) => {
    expect(graphOf({ "a.ts": declaration, "star.ts": 'export * from "./a";' }).needsWork(code)).toBe(true);
  });
});

describe("a file needs none", () => {
  test.each([
    "export const n = 1;",
    'import { plain } from "./helpers";',
    'import { plain } from "./star";',
    'import type { each } from "./helpers";',
    'import { type each } from "./helpers";',
    'import "./helpers";',
    'import { each } from "./missing";',
    'import { each } from "installed";',
  ])("%s", (code) => {
    const files = { ...helpers, "star.ts": 'export * from "./helpers";', "node_modules/installed/index.js": EACH };
    expect(graphOf(files).needsWork(code)).toBe(false);
  });

  test("if it is our own output", () => {
    const output = `${EACH}let n; export { n as __inline_n_0a1b2c };`;
    expect(graphOf({}).needsWork(output, "out.js")).toBe(false);
  });

  test("and finding that out loads no parser", () => {
    const { root } = graphOf({ ...helpers, "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } } });
    const script = `
      const { createModuleGraph } = require(${JSON.stringify(require.resolve("../../dist/core/src/graph/index"))});
      const view = createModuleGraph({}, {}).view('import { plain } from "@/helpers"; import "other";', "main.ts");
      const heavy = Object.keys(require.cache).filter((file) => /node_modules.(@babel|typescript)/.test(file));
      console.log(JSON.stringify([view.mayNeedWork(), view.dependencies().length > 1, heavy]));`;
    const printed = execFileSync(process.execPath, ["-e", script.replace("const heavy", "view.mayNeedWork(); $&")], {
      cwd: root,
    });
    expect(JSON.parse(String(printed))).toEqual([false, true, []]);
  });
});

describe("include and exclude", () => {
  test.each([
    [{}, "src/a.ts", true],
    [{}, "src/a.d.ts", false],
    [{}, "src/a.css", false],
    [{}, "node_modules/p/a.js", false],
    [{}, "../other/node_modules/p/a.js", false],
    [{ include: "**/*.js" }, "node_modules/p/a.js", false],
    [{ include: ["src", "node_modules/p"] }, "node_modules/p/a.js", true],
    [{ include: "src" }, "src/deep/a.ts", true],
    [{ include: "./src/" }, "src/.hidden/a.ts", true],
    [{ include: "src/*.ts" }, "src/deep/a.ts", false],
    [{ include: "src/**" }, "test/a.ts", false],
    [{ include: "../shared" }, "../shared/a.ts", true],
    [{ include: "src", exclude: "**/*.test.ts" }, "src/a.test.ts", false],
    [{ exclude: "**/*.test.ts" }, "../shared/a.test.ts", false],
  ])("%j compiles %s: %s", (options, file, isCompiled) => {
    expect(graphOf({}, { options }).needsWork(EACH, file)).toBe(isCompiled);
  });

  test("a project may itself be built inside node_modules", () => {
    const project = graphOf({}, { host: (at) => ({ cwd: at("node_modules/p") }) });
    expect(project.needsWork(EACH, "node_modules/p/a.ts")).toBe(true);
    expect(project.needsWork(EACH, "node_modules/q/a.ts")).toBe(false);
  });
});

describe("inline members", () => {
  const list = `export class List {
    /** @inline */ each(f) {}
    /** @inline */ public static async *walk<T>(f) {}
    /** @inline */ get size() { return 0; }
    /** @inline */ get(key) {}
    /** @inline */ "quoted name"(f) {}
    plain() {}
  }
  export const tools = { /** @inline */ twice(f) {}, thrice: /** @inline */ (f) => {} };
  /** @inline */ export function free(f) {}`;
  const files = {
    "list.ts": list,
    "make.ts": 'import type { List } from "./list"; import "./cycle"; export declare function make(): List;',
    "cycle.ts": 'import { make } from "./make";',
    "apart.ts": "export class Apart { /** @inline */ apart(f) {} }",
  };

  test("are known through an import of types, and in a cycle", () => {
    const project = graphOf(files);
    project.view("apart.ts").mayNeedWork();
    const view = project.view("cycle.ts");
    const names = ["each", "get", "quoted name", "size", "thrice", "twice", "walk"];
    expect([...view.inlineMemberNames(view.source)].sort()).toEqual(names);
  });

  test("give work to a file that mentions one", () => {
    const { needsWork } = graphOf(files);
    expect(needsWork('import { make } from "./make"; make().each(f);')).toBe(true);
    expect(needsWork('import { make } from "./make"; make().eachOther(f); make().plain();')).toBe(false);
    expect(needsWork("other.each(f);")).toBe(false);
  });

  test("are found behind a decorator", () => {
    const project = graphOf({ "a.ts": "export class A { /** @inline */ @log(/\\)/) each(f) {} }" });
    expect(project.needsWork('import { A } from "./a"; new A().each(f);')).toBe(true);
  });
});
