// Bundlers and Jest go by the way that some code is written, so that must survive an expansion.
import { createInliner } from "../../dist/core/src";
import { graphOf } from "../modules/project";
import { configOf, startDriver } from "./support/driver";

const PICK = "/** @inline */ export function pick(xs, f) { for (const x of xs) if (f(x)) return x; }";

function compile(files, file = "main.js") {
  const project = graphOf(files);
  const { code, diagnostics } = createInliner({}, { cwd: project.root }).transform(files[file], project.at(file));
  return { code, warnings: diagnostics.filter(({ severity }) => severity !== "info").map(({ message }) => message) };
}

const calling = (body, more = {}) => ({
  "lib.js": `/** @inline */ export function use(f) { return f(${body}); }`,
  "main.js": 'import { use } from "./lib.js"; use((value) => console.log(value));',
  ...more,
});

test.each([
  ["import.meta.glob('./*.js')", "import.meta"],
  ["new URL('./icon.svg', import.meta.url)", "import.meta"],
  ["import.meta.env?.MODE", "import.meta"],
  ["import.meta.hot.accept()", "import.meta"],
  ["jest.doMock('./log.js')", "`jest`"],
])("a body with %s stays in its file", (body, named) => {
  const { code, warnings } = compile(calling(body));
  expect(code).toContain("use(");
  expect(warnings).toEqual([expect.stringContaining(named)]);
});

test.each([
  ["new URL(`./${pick(xs, (x) => x)}.svg`, import.meta.url)", /new URL\(`\.\/\$\{[^]*\}\.svg`, import\.meta\.url\)/],
  ["new Worker(new URL('./w.js', import.meta.url), { name: pick(xs, (x) => x) })", /new Worker\(new URL\('\.\/w\.js'/],
  ["require(`./${pick(xs, (x) => x)}.js`)", /\brequire\(`\.\//],
])("%s keeps its shape", (call, shape) => {
  const { code, warnings } = compile({ "lib.js": PICK, "main.js": `import { pick } from "./lib.js"; use(${call});` });
  expect(code).toMatch(shape);
  expect(code).not.toContain("pick(");
  expect(warnings).toEqual([]);
});

test("a call in the factory of jest.mock stays if its body needs variables", () => {
  const { warnings } = compile({
    "lib.js": "const prefix = []; /** @inline */ export function mockName() { return prefix; }",
    "main.js": 'import { mockName } from "./lib.js"; jest.mock("./log.js", () => ({ name: () => mockName() }));',
  });
  expect(warnings).toEqual([expect.stringContaining("jest.mock")]);
});

test.each([
  [undefined, 'import "./a.css";', "1", 0],
  [["*.css"], 'import "./a.css";', "1", 1],
  [["*.css", "./lib.js"], 'import "./a.css";', "1", 0],
  [false, "setUp();", "1", 1],
  [false, "const own = []; setUp();", "own", 0],
  [false, "", "1", 0],
])("with sideEffects %j, a module with `%s` and a body with `%s` gets %i warning", (sideEffects, top, body, count) => {
  const files = calling(body, { "package.json": { sideEffects } });
  const { code, warnings } = compile({ ...files, "lib.js": top + files["lib.js"] });
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining("sideEffects")));
  expect(code.includes("use(")).toBe(count > 0);
});

test("Vite replaces import.meta.env in a body from another file", async () => {
  const driver = startDriver();
  try {
    const app = driver.createApp({
      ...configOf("vite"),
      "src/lib.ts": "/** @inline */ export function withMode(f: (mode: string) => void) { f(import.meta.env.MODE); }",
      "src/main.ts": 'import { withMode } from "./lib.js"; withMode((mode) => console.log(mode));',
    });
    expect(await driver.build("vite", app, { production: true })).toMatchObject({ warnings: [] });
    expect(app.stdoutOf(["dist/main.js"])).toBe("production");
    expect(app.read("dist/main.js")).not.toContain("withMode");
  } finally {
    await driver.close();
  }
});
