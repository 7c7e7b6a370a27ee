import { EACH, graphOf } from "./project";

function importOf(code, files = {}, target = "lib/target.ts") {
  const project = graphOf({
    [target]: `${EACH}export class C {}\nexport const enum E { A }\nexport type T = 1;`,
    "other.ts": "",
    ...files,
  });
  const view = project.view("main.ts", code);
  return view.importOf(view.sourceAt(project.at(target)));
}

test.each([
  ['import "./other.js";', "./lib/target.js"],
  ['import "./other";', "./lib/target"],
  ['import "./other.ts";', "./lib/target.ts"],
  ['import "./style.css";', "./lib/target.js"],
  ['import type { T } from "#target";', "#target"],
  ['import type { T } from "./lib/target"; import "./other.js";', "./lib/target.js"],
])("beside %s a new import is written %s", (code, specifier) => {
  const manifest = { type: "module", imports: { "#target": "./lib/target.js" } };
  expect(importOf(code, { "package.json": manifest }).specifier).toBe(specifier);
});

test.each([
  [{}, "./lib/target.js"],
  [{ allowImportingTsExtensions: true }, "./lib/target.ts"],
])("an import of types may end in .ts where one of values, under %j, is written %s", (compilerOptions, specifier) => {
  const code = 'import type { T } from "./lib/target.ts";';
  expect(importOf(code, { "tsconfig.json": { compilerOptions } }).specifier).toBe(specifier);
});

test("a new import does not follow the style of JSDoc", () => {
  const project = graphOf({ "target.js": EACH });
  const view = project.view("main.js", '/** @type {import("./target").T} */ let value;');
  expect(view.importOf(view.sourceAt(project.at("target.js"))).specifier).toBe("./target.js");
});

test("a new import does not take a name that leads elsewhere", () => {
  expect(importOf('import "./other";', { "lib/target.ts": "" }, "lib/target.js")).toBeUndefined();
});

test.each([
  ['import "./lib/target";', true],
  ['import { C } from "./lib/target"; new C();', true],
  ['import { make } from "./maker"; make();', true],
  ['import { C } from "./barrel"; class D extends C {}', true],
  ['import type { C } from "./lib/target";', false],
  ['import {} from "./lib/target";', false],
  ['import { C } from "./lib/target"; let c: C, d: typeof C; class D implements C {}', false],
  ['import { C } from "./lib/target"; function f(C) { return new C(); }', false],
  ['import { E } from "./lib/target"; log(E.A);', false],
  ['import { typed } from "./typed"; typed();', false],
  ['import "./types";', false],
  ['await import("./lib/target");', false],
  ['// import "./lib/target";', false],
])("%s loads the target: %s", (code, keepsLoadOrder) => {
  const files = {
    "maker.ts": 'import { C } from "./lib/target"; export const make = () => new C();',
    "typed.ts": 'import { C } from "./lib/target"; export const typed = (c?: C) => c;',
    "barrel.ts": 'export { C } from "./lib/target";',
    "types.ts": 'export { T } from "./lib/target";',
  };
  expect(importOf(code, files).loadedBy !== undefined).toBe(keepsLoadOrder);
});

test("another package is entered by its name, through a barrel that passes on the hidden exports", () => {
  const project = graphOf({
    "lib/package.json": { name: "lib", exports: "./index.ts" },
    "lib/index.ts": 'export { each } from "./each";',
    "lib/each.ts": EACH,
    "lib/private.ts": EACH,
  });
  project.link("lib", "node_modules/lib");
  const view = project.view();
  expect(view.importOf(view.sourceAt(project.at("lib/each.ts")))).toEqual({ specifier: "lib", loadedBy: undefined });
  expect(view.importOf(view.sourceAt(project.at("lib/private.ts")))).toBeUndefined();
});
