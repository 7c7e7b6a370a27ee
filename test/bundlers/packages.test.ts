import { binOf, createProject } from "../support/packed";
import { BUNDLERS, configOf, startDriver } from "./support/driver";

const driver = startDriver();
afterAll(() => driver.close());

/** A package with private state, a class, and a file that it does not export. */
const kit = (step: number) => ({
  "node_modules/kit/package.json": JSON.stringify({
    name: "kit",
    version: `${step}.0.0`,
    type: "module",
    sideEffects: false,
    exports: { ".": { types: "./index.d.ts", default: "./index.js" } },
  }),
  "node_modules/kit/index.d.ts": `export declare function each(xs: number[], f: (x: number) => void): void;
export declare function steps(): number;
export declare class Box { constructor(value: number); open(f: (x: number) => void): void }`,
  "node_modules/kit/index.js": 'export { each, steps } from "./each.js";\nexport { Box } from "./box.js";',
  "node_modules/kit/each.js": `import { table } from "./table.js";
let count = 0;
export function each(xs, f) { for (const x of xs) f(table.get(x) + (count += ${step})); }
export function steps() { return count; }`,
  "node_modules/kit/table.js": "export const table = new Map([[1, 100]]);",
  "node_modules/kit/box.js":
    "export class Box { constructor(value) { this.value = value; } open(f) { f(this.value); } }",
});

const main = {
  "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "lib": ["es2022"], "types": [] } }',
  "src/main.ts": `import { Box, each, steps } from "kit";
declare const console: { log(text: string): void };
const seen: unknown[] = [];
const how = (name: string) => (new RegExp(\`at (\\\\w+\\\\.)?\${name} \`).test(new Error().stack!) ? "called" : "pasted");
each([1], (x) => seen.push(x, how("each")));
new Box(7).open((x) => seen.push(x, how("open")));
console.log([...seen, steps()].join(" "));
`,
};
const options = { packages: { kit: ["each", "Box.open"] } };

/** Rollup finds no package by itself. */
const settingsOf = (bundler: string) => (bundler === "rollup" ? { alias: { kit: "node_modules/kit/index.js" } } : {});

test.each(BUNDLERS)("%s expands a package with its private bindings, and again after an upgrade", async (bundler) => {
  const app = driver.createApp({ ...main, ...kit(1), ...configOf(bundler, options) });
  const settings = { ...settingsOf(bundler), cache: true };
  expect(await driver.build(bundler, app, settings)).toEqual(expect.objectContaining({ warnings: [] }));
  expect(app.node(["dist/main.js"]).output.trim()).toBe("101 pasted 7 pasted 1");
  app.write(kit(2));
  expect((await driver.build(bundler, app, settings)).error).toBeUndefined();
  expect(app.node(["dist/main.js"]).output.trim()).toBe("102 pasted 7 pasted 2");
});

test.each(["esbuild", "vite", "webpack"])(
  "%s keeps what an external package does not give, and says why",
  async (bundler) => {
    const app = driver.createApp({ ...main, ...kit(1), ...configOf(bundler, options) });
    const { warnings, error } = await driver.build(bundler, app, { external: ["kit"] });
    expect(error).toBeUndefined();
    expect(warnings.join("\n")).toMatch(/`each` stays a call here, because it uses `(?:table|count)`/);
    expect(warnings.join("\n")).toMatch(/`open` stays a call here, because this build does not compile its package/);
    expect(app.node(["dist/main.js"]).output.trim()).toBe("101 called 7 called 1");
  },
);

test("Vitest, which leaves a package to Node, expands the bodies that need nothing private", () => {
  const project = createProject({
    ...kit(1),
    ...configOf("vite", { packages: { kit: "*" } }),
    "node_modules/kit/index.js": 'export * from "./each.js";\nexport * from "./twice.js";',
    "node_modules/kit/twice.js": 'import { steps } from "./each.js";\nexport function twice(f) { f(steps()); f(0); }',
    "kit.test.ts": `import { expect, test } from "vitest";
      import { outer } from "inline-ts";
      import { each, twice } from "kit";
      function first() { twice((x) => outer.return(x)); }
      test("runs", () => { each([1], () => {}); expect(first()).toBe(1); });`,
  });
  expect(project.node([binOf("vitest"), "--pool=threads", "run"]).output).toContain("Tests  1 passed");
});

test("a namespace of a package stays out of the bundle, unless it is a value, which gets a warning", async () => {
  const app = driver.createApp({
    ...kit(1),
    ...configOf("esbuild", { packages: { kit: ["each"] } }),
    "node_modules/kit/index.js": 'export * from "./each.js";\nexport const id = (x) => x, unused = "never imported";',
    "src/main.ts": 'import * as kit from "kit";\nconsole.log(kit.id([kit.each([1], (x) => console.log(x))]));',
  });
  expect(await driver.build("esbuild", app)).toEqual({ warnings: [] });
  expect(app.read("dist/main.js")).not.toContain("never imported");
  app.write({ "src/main.ts": 'import * as kit from "kit";\nconsole.log(Object.keys(kit));' });
  expect((await driver.build("esbuild", app)).warnings).toEqual([expect.stringContaining("hidden-exports-visible")]);
});
