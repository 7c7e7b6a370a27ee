// Libraries that are installed twice, or built in another format than their source had.
import fs from "node:fs";
import { binOf, createProject } from "../support/packed";

const tsconfig = (compilerOptions = {}) =>
  JSON.stringify({
    compilerOptions: {
      module: "nodenext",
      rootDir: "src",
      outDir: "dist",
      declaration: true,
      types: [],
      skipLibCheck: true,
      ...compilerOptions,
    },
    include: ["src"],
  });

function install(app, folder: string, source: string, compilerOptions = {}) {
  app.write({
    "kit/package.json": JSON.stringify({ name: "kit", type: "module", exports: "./dist/index.js" }),
    "kit/tsconfig.json": tsconfig(compilerOptions),
    "kit/src/index.ts": source,
  });
  app.stdoutOf([binOf("inline-ts"), "build", "--library", "-p", "kit/tsconfig.json"]);
  fs.renameSync(app.path("kit"), app.path(folder));
}

function buildAndRun(app, files) {
  app.write({ "package.json": '{ "type": "module" }', "tsconfig.json": tsconfig(), ...files });
  const { output } = app.node([binOf("inline-ts"), "build"]);
  return { output, printed: app.stdoutOf(["dist/main.js"]).trim() };
}

test("two versions of a library keep their private bindings apart, also behind one module", () => {
  const app = createProject();
  const source = (prefix) =>
    `const PREFIX = "${prefix}"; /** @inline */ export const tag = (text: string) => PREFIX + text;`;
  install(app, "node_modules/old", source("1"));
  install(app, "node_modules/new", source("2"));
  const imports = 'import { tag as old } from "old"; import { tag } from "new";';
  const { printed } = buildAndRun(app, {
    "src/both.ts": `${imports} /** @inline */ export const both = (text: string) => old(text) + tag(text);`,
    "src/main.ts": `${imports} import { both } from "./both.js"; console.log(old("a"), tag("a"), both("b"));`,
  });
  expect(printed).toBe("1a 2a 1b2b");
  expect(app.read("dist/main.js")).not.toMatch(/\b(?:old|tag|both)\(/);
});

test("a call stays if it would read a snapshot of CommonJS, or a const enum that does not exist", () => {
  const app = createProject();
  const source = `
    let count = 0;
    const enum Parts { A = 1 }
    const enum Parts { B = 2 }
    /** @inline */ export function next() { return ++count; }
    /** @inline */ export function sum() { return Parts.A + Parts.B; }`;
  install(app, "node_modules/kit", source, { module: "commonjs" });
  const { output, printed } = buildAndRun(app, {
    "node_modules/kit/dist/package.json": '{ "type": "commonjs" }',
    "src/main.ts": 'import { next, sum } from "kit"; console.log(next(), next(), sum());',
  });
  expect(printed).toBe("1 2 3");
  expect(output).toContain("reads `count` of a library in CommonJS");
  expect(output).toContain("a `const enum` that is declared in parts");
});

test("it stays too where a bundler leaves the CommonJS library to Node", () => {
  const app = createProject();
  const source = "let count = 0; /** @inline */ export function next() { return ++count; }";
  install(app, "node_modules/kit", source, { module: "commonjs" });
  app.write({
    "package.json": '{ "type": "module" }',
    "node_modules/kit/dist/package.json": '{ "type": "commonjs" }',
    "src/main.ts": 'import { next } from "kit"; console.log(next(), next());',
    "build.js": `import { build } from "esbuild"; import inline from "inline-ts/esbuild";
      await build({
        entryPoints: ["src/main.ts"], outdir: "dist", bundle: true, format: "esm", external: ["kit"], plugins: [inline()],
      });`,
  });
  expect(app.node(["build.js"]).output).toContain("reads `count` of a library in CommonJS");
  expect(app.stdoutOf(["dist/main.js"]).trim()).toBe("1 2");
});
