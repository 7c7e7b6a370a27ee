// What a `.d.ts` hides from the users of another project: the values of const enums, namespaces, and real symbols.
import { inlineTs, tsconfig } from "../cli/support";
import { createProject } from "../support/packed";

const LIB = ["es2022"];

const sources = {
  "kit/src/base.ts": "export const enum Base { One = 1 }",
  "kit/src/level.ts": `
    import { Base } from "./base.js";
    export const enum Level { Low = Base.One, High = 7 }
    export namespace Space { export const secret = "a secret"; export const enum Inner { Name = "inner" } }`,
  "kit/src/tags.ts": `
    export const TAG = Symbol("tag");
    export declare const BRAND: unique symbol;
    export interface Tagged { [TAG]: number; [BRAND]: true; id: number }`,
  "kit/src/index.ts": `
    import * as all from "./level.js";
    import { Level, Space } from "./level.js";
    export * from "./tags.js";
    /** @inline */ export function levels() { return [Level.High, all.Level.Low, Space.Inner.Name].join(); }
    export class Item { /** @inline */ label() { return "top"; } }
    export namespace Next { export class Item { label() { return "next"; } } }`,
};

const user = (specifier: string) => ({
  "src/barrel.ts": `export { levels } from "${specifier}";`,
  "src/main.ts": `
    import { is } from "inline-ts";
    import { Item, Next, TAG, type Tagged } from "${specifier}";
    import { levels } from "./barrel.js";
    declare const console: { log(...values: unknown[]): void };
    console.log(levels(), new Item().label(), new Next.Item().label());
    console.log(is<Tagged>({ id: 1 }), is<Tagged>({ id: 1, [TAG]: "x" }), is<Tagged>({ id: 1, [TAG]: 1 }));`,
});

function expectRightResults(project) {
  expect(inlineTs(project, "build")).toMatchObject({ status: 0, output: "" });
  expect(project.read("out/main.js")).not.toMatch(/levels\(/);
  expect(project.stdoutOf(["out/main.js"]).trim()).toBe("7,1,inner top next\nfalse false true");
}

describe.each(["module", "commonjs"])("with the package type %s", (type) => {
  test("a library", () => {
    const manifest = JSON.stringify({ name: "kit", type, exports: "./index.js" });
    const project = createProject({
      ...sources,
      ...user("kit"),
      "package.json": JSON.stringify({ type }),
      "kit/package.json": manifest,
      "node_modules/kit/package.json": manifest,
      "kit/tsconfig.json": tsconfig({ lib: LIB, declaration: true, outDir: "../node_modules/kit" }),
      "tsconfig.json": tsconfig({ lib: LIB }, { include: ["src"] }),
    });
    expect(inlineTs(project, "build --library -p kit")).toMatchObject({ status: 0, output: "" });
    expect(project.read("node_modules/kit/level.js.inline.json")).not.toContain("a secret");
    expectRightResults(project);
  });

  test("a referenced project", () => {
    const project = createProject({
      ...sources,
      ...user("../kit/out/index.js"),
      "package.json": JSON.stringify({ type }),
      "kit/tsconfig.json": tsconfig({ lib: LIB, composite: true }),
      "tsconfig.json": tsconfig({ lib: LIB }, { include: ["src"], references: [{ path: "kit" }] }),
    });
    expectRightResults(project);
  });
});
