// What a library publishes, and what the module graph makes of it. No engine takes part.
import { createSidecar } from "../../dist/core/src/graph/library/write";
import { EACH, graphOf } from "../modules/project";

const MAIN = 'import { each } from "kit";';
const BARREL = 'export * from "./each.js";\n';
const SIDECAR = "node_modules/kit/each.js.inline.json";

function dataOf(source, { output = source, file = "a.ts", options = {} } = {}) {
  const sidecar = createSidecar({ file, text: source }, { file: "out/a.js", text: output }, options, __dirname);
  return sidecar && JSON.parse(sidecar.text);
}

/** A project that has installed `kit`, whose modules are their own output. */
function withLibrary(modules = {}, { manifest = {}, others = {} } = {}) {
  const project = graphOf({
    "main.ts": MAIN,
    "node_modules/kit/package.json": { name: "kit", type: "module", exports: "./index.js", ...manifest },
    ...others,
  });
  for (const [name, text] of Object.entries({ index: BARREL, each: EACH, ...modules })) {
    const output = { file: `node_modules/kit/${name}.js`, text };
    const sidecar = createSidecar({ file: `${name}.ts`, text }, output, {}, project.at("node_modules/kit"));
    project.write({ [output.file]: text, [sidecar.file]: sidecar.text });
  }
  return project;
}

describe("the data", () => {
  test("holds the whole source of a module with an inline function", () => {
    expect(dataOf(EACH, { file: "a.tsx" })).toMatchObject({ version: 2, extension: ".tsx", source: EACH });
  });

  test("holds only the exports of any other module", () => {
    const { source } = dataOf(`
      import type { Key } from "./types.js";
      export { each as every, type Item } from "./each.js";
      export const key: Key = "a secret, though it says @inline";`);
    expect(source).not.toContain("secret");
    expect(source).toContain('import type {} from "./types.js"');
    expect(source).toContain('export { each as every } from "./each.js"');
    expect(source).toContain(" as key }");
  });

  test("lists what the output loads, not what the source or a comment names", () => {
    const source = 'import { each } from "helper"; import { log } from "logger"; export const f = () => log(each);';
    const outputs = ['import { log } from "logger";', 'const { log } = require("logger");'];
    for (const output of outputs) {
      expect(dataOf(source, { output: `/** import { f } from "me"; */\n${output}` }).imports).toEqual(["logger"]);
    }
  });

  test("is not written for a file that is left alone or does not parse", () => {
    expect(dataOf(EACH, { options: { exclude: "a.ts" } })).toBeUndefined();
    expect(dataOf("export function (")).toBeUndefined();
  });
});

describe("a module only declares", () => {
  test.each([
    "export const a = 1, b = -2 * Math.PI, c = `x${1}`, d = () => log(), e = /x/;",
    "const cache = new Map(), table = Object.freeze({ a: [1] } as const), key = Symbol.for('k');",
    "export default class A extends B { x = log(); static y = 1; m() { log(); } }",
    "export enum E { A, B = 2 } interface I {} namespace N { export type T = 1 } declare const x: 1;",
  ])("%s", (source) => expect(dataOf(source).pure).toBe(true));

  test.each([
    "log();",
    "export default log();",
    "const a = b.c;",
    "const { a } = b;",
    "const a = [...b];",
    "const a = { [b]: 1 };",
    "const a = `${b}`;",
    "const a = Object.freeze(globalThis);",
    "const a = new Set(b);",
    "import { Map } from 'other'; const a = new Map();",
    "class A { static { log(); } }",
    "class A { static x = log(); }",
    "@register class A {}",
    "class A { m(@inject x) {} }",
    "namespace N { log(); }",
    "using a = b;",
  ])("but not with %s", (source) => expect(dataOf(source).pure).toBe(false));
});

describe("an import of a library may go", () => {
  const isDroppable = (...args) =>
    withLibrary(...args)
      .view()
      .isDroppable("kit");
  const loading = (specifier) => ({ each: `import "${specifier}";\n${EACH}`, quiet: "", noisy: "log();" });

  test("if all that it loads only declares", () => {
    expect(isDroppable(loading("./quiet.js"))).toBe(true);
    expect(isDroppable(loading("node:fs"))).toBe(true);
    expect(isDroppable(loading("./noisy.js"))).toBe(false);
  });

  test("not if it loads a package that has no data", () => {
    expect(isDroppable(loading("other"), { others: { "node_modules/other/index.js": "" } })).toBe(false);
  });

  test("on the word of its package.json", () => {
    expect(isDroppable(loading("./noisy.js"), { manifest: { sideEffects: false } })).toBe(true);
  });
});

describe("installed data", () => {
  const messagesOf = (project) =>
    project
      .view()
      .problems()
      .map(({ text }) => `${text.code}: ${text.message}`);

  test("is followed through a barrel, whatever the line ends and the link to a map", () => {
    const project = withLibrary();
    project.write({ "node_modules/kit/each.js": `${EACH.replaceAll("\n", "\r\n")}//# sourceMappingURL=each.js.map` });
    expect(project.follow("kit", "each")).toBe("node_modules/kit/each.ts#each");
    expect(messagesOf(project)).toEqual([]);
    expect(project.dependencies()).toContain(SIDECAR);
  });

  test("stays the ES module that it was built from, in a package of CommonJS", () => {
    const project = withLibrary();
    project.write({ "node_modules/kit/package.json": { name: "kit", exports: "./index.js" } });
    const view = project.view();
    expect(view.resolveImport(view.source, "kit", "each").source.inModulePackage).toBe(true);
  });

  test("gets a warning too if only a pasted body leads to it", () => {
    const project = withLibrary({ each: `import { inner } from "./inner.js";\n${EACH}`, inner: "export let inner;" });
    project.write({ "node_modules/kit/inner.js": "export let inner = 1;" });
    const view = project.view();
    expect(view.problems()).toEqual([]);
    view.resolveImport(view.resolveImport(view.source, "kit", "each").source, "./inner.js", "inner");
    expect(view.problems().map(({ text }) => text.message)).toEqual([
      expect.stringContaining("does not match inner.js"),
    ]);
  });

  test.each([
    ["a newer format", () => ({ version: 3 }), "has format 3, and this inline-ts reads formats up to 2"],
    ["another hash", (data) => ({ ...data, hash: "0" }), "does not match each.js"],
    ["half a file", (data) => JSON.stringify(data).slice(0, 40), "is damaged"],
    ["no object", () => "null", "is damaged"],
    ["no source", (data) => ({ ...data, source: undefined }), "is damaged"],
    ["an id that is no name", (data) => ({ ...data, id: "a; b" }), "is damaged"],
    ["a path for an extension", (data) => ({ ...data, extension: "/../x.ts" }), "is damaged"],
  ])("is refused with %s", (_fault, spoil, words) => {
    const project = withLibrary();
    project.write({ [SIDECAR]: spoil(dataOf(EACH)) });
    expect(messagesOf(project)).toEqual([
      expect.stringContaining(`library-not-usable: kit/each.js.inline.json ${words}`),
    ]);
    expect(project.follow("kit", "each")).toBeUndefined();
    expect(project.view().isDroppable("kit")).toBe(false);
  });
});
