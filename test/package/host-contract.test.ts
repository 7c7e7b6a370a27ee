// `inline-ts/core` as a host outside of this repository sees it. The hosts are the examples of docs/core.md.
import { blocksOf } from "../docs/pages";
import { binOf, createProject } from "../support/packed";

const [hook, build] = blocksOf("docs/core.md").map(({ code }) => code);
const helper = (word) => `/** @inline */ export function run(f) { f("${word}"); f("${word}"); }`;
const caller = 'import { run } from "./a.js"; run((word) => console.log(word));';

let project;
beforeAll(() => {
  project = createProject({ "hook.ts": hook, "build.ts": build, "a.js": helper("from a"), "b.js": helper("from b") });
  project.stdoutOf([binOf("typescript", "tsc"), "--noCheck", "--module", "nodenext", "hook.ts", "build.ts"]);
});
const run = (script) => project.node(["--input-type=module", "-e", `import path from "node:path"; ${script}`]);

test("a synchronous host expands, watches, and reports at exit", () => {
  const { status, stdout } = run(`import { createHook } from "./hook.js";
    const hook = createHook({ report: true }, (file) => console.log("watch", path.basename(file)));
    console.log(hook(${JSON.stringify(caller)}, path.resolve("main.js")).code);`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/watch a\.js[^]*console\.log\("from a"\)[^]*main\.js/);
});

test("its errors have a position and no stack trace", () => {
  const { stdout } = run(`import { createHook } from "./hook.js";
    try { createHook({}, () => {})("/** @inline */ function f() { f(); }", path.resolve("main.js")); }
    catch (error) { console.log(error.stack === error.message, error.message); }`);
  expect(stdout).toMatch(/^true main\.js:1:\d+ error inline-cycle: /);
});

test("an asynchronous host is asked again after a rebuild starts, and gets the budget's error", () => {
  const { stdout, stderr } = run(`import { AsyncSession } from "inline-ts/core"; import { build } from "./build.js";
    const session = new AsyncSession({ budget: "0b" });
    const code = 'import { run } from "alias";' + "run((word) => console.log(word, word, word));".repeat(3);
    const sources = new Map([[path.resolve("main.js"), code]]);
    for (const target of ["a.js", "b.js"]) {
      const { outputs, messages } = await build(session, sources, async () => path.resolve(target));
      console.log(/from [ab]/.exec([...outputs.values()][0])[0], /budget-exceeded/.test(messages));
    }`);
  expect({ stdout, stderr }).toEqual({ stdout: "from a true\nfrom b true\n", stderr: "" });
});

test("loading an adapter loads no parser, compiler, pass or report", () => {
  const { stdout } = run(`import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    for (const entry of ["core", "babel", "tsc", "jest", "vite", "esbuild", "webpack", "loader", "bun", "metro", "editor", "eslint"]) require("inline-ts/" + entry);
    const heavy = /node_modules.(@babel|typescript)\\b|core.src.(passes|report)\\b/;
    console.log(JSON.stringify(Object.keys(require.cache).filter((file) => heavy.test(file))));`);
  expect(JSON.parse(stdout)).toEqual([]);
});
