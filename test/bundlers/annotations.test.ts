// Comments that minifiers and bundlers act on.
import path from "node:path";
import vm from "node:vm";
import { transformSync } from "esbuild";
import { createInliner } from "../../dist/core/src";

const HELPERS = `
/** @inline */ function id(x) { return x; }
/** @inline */ function run(f) { return f(); }
/** @inline */ function register(m) { m.register(); }
/** @inline */ function first(xs) { for (const x of xs) return x; }
function make() { return { register() { log("effect"); } }; }
export {};
`;

function expand(program) {
  const { code, diagnostics } = createInliner().transform(program + HELPERS, path.join(__dirname, "annotated.ts"));
  expect(diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(code).not.toMatch(/\b(?:id|run|first)\(/);
  return code;
}

const minified = (code) =>
  transformSync(code, { loader: "ts", format: "iife", minifySyntax: true, treeShaking: true }).code;

test.each([
  ["an argument that becomes a receiver", `register(/* @__PURE__ */ make());`],
  ["a call inside an assertion", `(/* @__PURE__ */ make() as any).register(id(1));`],
  ["a statement whose argument moves out", `/* @__PURE__ */ make(run(() => { log("effect"); return 1; }));`],
  ["the same in a function", `function f() { /* @__PURE__ */ make(run(() => { log("effect"); return 1; })); } f();`],
  [
    "a function that is removed",
    `/* @__NO_SIDE_EFFECTS__ */ /** @inline */ function twice(x) { return 2 * x; }
     function save(x) { log("effect"); }
     save(twice(1));`,
  ],
  [
    "a nested function that is removed",
    `function f() {
       make();
       /* @__NO_SIDE_EFFECTS__ */ /** @inline */ function twice(x) { return 2 * x; }
       function save(x) { log("effect"); }
       save(twice(1));
     }
     f();`,
  ],
])("the annotation of %s drops no other code", (_name, program) => {
  const logged = [];
  vm.runInNewContext(minified(expand(program)), { log: (value) => logged.push(value) });
  expect(logged).toEqual(["effect"]);
});

test("an annotation still speaks of its own call", () => {
  expect(minified(expand(`const unused = /* @__PURE__ */ costly(id(1));`))).not.toContain("costly");
  expect(minified(expand(`/* @__PURE__ */ costly(id(1));`))).not.toContain("costly");
});

test.each([
  [`import(/* webpackIgnore: true */ first(names));`, "import(/* webpackIgnore: true */", 1],
  [`import(/* @vite-ignore */ id(name));`, "import(/* @vite-ignore */", 1],
  [
    `/** @inline */ function load(n) { return import(/* @vite-ignore */ n); }\nlog(load(a), load(b));`,
    "import(/* @vite-ignore */",
    2,
  ],
])("a hint for the bundler stays in %s", (program, call, copies) => {
  expect(expand(program).split(call)).toHaveLength(copies + 1);
});
