// Whole builds with the packed package: what the checker costs under Babel, and the types of a library.
import fs from "node:fs";
import { binOf, createProject } from "../support/packed";

const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
const LOG = "declare const console: { log(...values: unknown[]): void };";

const BABEL = `
  const { transformFileSync } = require("@babel/core");
  const fs = require("node:fs");
  const options = () => ({ presets: ["@babel/preset-typescript"], plugins: ["module:inline-ts/babel"] });
  const compile = (file) => transformFileSync(file, options());`;

test("under Babel, TypeScript is loaded only for a type, and once", () => {
  const user = `import { valuesOf } from "inline-ts"; import type { Kind } from "./kind.js"; export default valuesOf<Kind>();`;
  const project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "list.ts": `/** @inline */ export function each<T>(xs: T[], f: (x: T) => void) { for (const x of xs) f(x); }
      export class List { each(f: () => void) { f(); } }`,
    "plain.ts": `import { outer } from "inline-ts"; import { each, List } from "./list.js";
      class Child extends List { each() {} }
      export function first(xs: number[]) { new Child().each(); each(xs, (x) => outer.return(x)); }`,
    "kind.ts": `export type Kind = "old";`,
    "a.ts": user,
    "b.ts": user,
    "build.cjs": `${BABEL}
      const isLoaded = () => Object.keys(require.cache).some((file) => /typescript.lib.typescript\\.js$/.test(file));
      const { readFileSync } = fs;
      let libraryReads = 0;
      fs.readFileSync = (file, ...more) => {
        if (String(file).endsWith("lib.es5.d.ts")) libraryReads++;
        return readFileSync(file, ...more);
      };
      const plain = ["list.ts", "plain.ts"].map((file) => compile(file).code);
      const loadedEarly = isLoaded();
      const before = [compile("a.ts"), compile("b.ts")];
      fs.writeFileSync("kind.ts", 'export type Kind = "new";');
      const codes = [...before, compile("a.ts")].map((it) => it.code);
      const { dependencies } = before[0].metadata.inlineTs;
      console.log(JSON.stringify({ plain, loadedEarly, loaded: isLoaded(), libraryReads, codes, dependencies }));`,
  });
  const seen = JSON.parse(project.stdoutOf(["build.cjs"]));
  expect(seen.plain[1]).not.toContain("outer");
  expect(seen).toMatchObject({ loadedEarly: false, loaded: true });
  // Once by the checker, for all its programs, and at most once more to see whether a kept result holds.
  expect([1, 2]).toContain(seen.libraryReads);
  expect(seen.codes.map((code) => /old|new/.exec(code)?.[0])).toEqual(["old", "old", "new"]);
  expect(seen.dependencies).toContain(project.path("kind.ts"));
});

describe("the reified functions and inline members of a library", () => {
  const tsconfig = (plugin = {}) =>
    JSON.stringify({
      compilerOptions: {
        ...compilerOptions,
        rootDir: "src",
        outDir: "dist",
        declaration: true,
        plugins: [{ transform: "inline-ts/tsc", transformProgram: true, ...plugin }],
      },
      include: ["src"],
    });
  let project;

  beforeAll(() => {
    project = createProject({
      "lib/package.json": JSON.stringify({ name: "lib", type: "module", exports: "./dist/index.js" }),
      "lib/tsconfig.json": tsconfig({ library: true }),
      "lib/src/index.ts": `export * from "./mail.js"; export * from "./logger.js"; export { Stamp } from "./parts.js";`,
      "lib/src/parts.ts": `export interface Envelope<T> { body: T } export class Stamp { cents = 1 }`,
      "lib/src/mail.ts": `import { is } from "inline-ts";
        import { Stamp, type Envelope } from "./parts.js";
        class Seal { intact = true }
        export const wrap = (body: unknown): object => ({ body, seal: new Seal(), stamp: new Stamp() });
        /** @inline @reified T */
        export function holds<T>(mail: unknown): boolean { return is<Envelope<T> & { seal: Seal; stamp: Stamp }>(mail); }`,
      "lib/src/logger.ts": `import { typeName } from "inline-ts";
        const PREFIX = "> ";
        export class Logger {
          lines: string[] = [];
          /** @inline */ debug(message: () => string): void { this.lines.push(PREFIX + message()); }
          /** @inline */ get count(): number { return this.lines.length; }
          /** @inline @reified T */ about<T>(): void { this.debug(() => typeName<T>()); }
        }
        export const tools = { /** @inline */ twice(f: () => void): void { f(); f(); } };`,
      "tsconfig.json": tsconfig(),
      "src/main.ts": `import { outer } from "inline-ts";
        import { holds, Logger, tools, wrap } from "lib";
        ${LOG}
        class Order { id = 1 }
        const logger = new Logger();
        function early(): string { tools.twice(() => logger.debug(() => outer.return("left"))); return "stayed"; }
        logger.about<Order[]>();
        console.log(holds<Order>(wrap(new Order())), holds<Order>(wrap({ id: 1 })), holds<Logger>(wrap(logger)));
        console.log(holds<1>({ ...wrap(1), seal: {} }), holds<1>({ ...wrap(1), stamp: {} }), early(), logger.count, ...logger.lines);`,
      "build.cjs": `${BABEL} fs.writeFileSync("babel.js", compile("src/main.ts").code);`,
    });
    project.stdoutOf([binOf("ts-patch", "tspc")], { cwd: "lib" });
    fs.rmSync(project.path("lib/src"), { recursive: true });
    fs.rmSync(project.path("lib/tsconfig.json"));
    fs.renameSync(project.path("lib"), project.path("node_modules/lib"));
  });

  test.each([
    ["Babel", () => "build.cjs", "babel.js"],
    ["tsc", () => binOf("ts-patch", "tspc"), "dist/main.js"],
  ])("are expanded under %s", (_, script, output) => {
    expect(project.node([script()])).toMatchObject({ status: 0, output: "" });
    expect(project.read(output)).not.toMatch(/\.(debug|about|twice)\(/);
    expect(project.stdoutOf([output])).toBe("true false true\nfalse false left 1 > Order[]");
  });
});
