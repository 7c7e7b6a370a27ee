import fs from "node:fs";
import { shop } from "../bundlers/support/apps.cjs";
import { snippets } from "../bundlers/support/snippets.cjs";
import { binOf, createProject, packedPackage } from "../support/packed";

const manifest = JSON.parse(fs.readFileSync(`${packedPackage().folder}/package.json`, "utf8"));
// Loading `register` is what runs it, so it has a test of its own.
const entries = Object.keys(manifest.exports)
  .filter((entry) => entry !== "./package.json" && entry !== "./register")
  .map((entry) => `inline-ts${entry.slice(1)}`);

const PLUGIN_TYPES = {
  vite: 'import("vite").PluginOption',
  rollup: 'import("rollup").Plugin',
  rolldown: 'import("rolldown").Plugin',
  esbuild: 'import("esbuild").Plugin',
  webpack: 'import("webpack").WebpackPluginInstance',
  rspack: 'import("@rspack/core").RspackPluginInstance',
};

test("every entry point loads by require and by import, with only the declared dependencies in sight", () => {
  const project = createProject({
    "load.js": `import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const shapeOf = (value) => (typeof value === "function" ? "function" : Object.keys(value).sort());
      const shapes = {};
      for (const entry of ${JSON.stringify(entries)}) {
        const { default: main, __esModule, "module.exports": _, ...named } = await import(entry);
        shapes[entry] = { required: shapeOf(require(entry)), main: main && shapeOf(main), named: shapeOf(named) };
      }
      console.log(JSON.stringify(shapes));`,
  });
  const { stdout, stderr } = project.node(["load.js"]);
  expect(stderr).toBe("");
  const shapes = JSON.parse(stdout);
  for (const name of [...Object.keys(PLUGIN_TYPES), "babel", "tsc", "loader", "bun", "metro", "editor"]) {
    expect([name, shapes[`inline-ts/${name}`]]).toMatchObject([name, { required: "function", main: "function" }]);
  }
  expect(shapes["inline-ts/jest"].main).toContain("createTransformer");
  expect(shapes["inline-ts/eslint"].main).toEqual(["configs", "meta", "rules"]);
  const samples = { "inline-ts": "outer", "inline-ts/core": "createInliner", "inline-ts/std": "repeat" };
  for (const [entry, name] of Object.entries(samples)) {
    expect(shapes[entry].required).toContain(name);
    expect(shapes[entry].named).toEqual(shapes[entry].required);
  }
});

test("each plugin has its bundler's type, and its options are checked", () => {
  const uses = Object.entries(PLUGIN_TYPES).map(
    ([name, type]) => `import ${name} from "inline-ts/${name}";
      export const ${name}Plugin: ${type} = ${name}({ mode: "required" });
      // @ts-expect-error
      ${name}({ mode: "some" });
      // @ts-expect-error
      export const ${name}IsTyped: number = ${name}();`,
  );
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], noEmit: true, skipLibCheck: true };
  const project = createProject({ "tsconfig.json": JSON.stringify({ compilerOptions }), "config.ts": uses.join("\n") });
  expect(project.node([binOf("typescript", "tsc")]).output).toBe("");
});

test("publint finds nothing", () => {
  const { status, output } = createProject().node([binOf("publint"), "run", packedPackage().tarball, "--strict"]);
  expect({ status, output }).toEqual({ status: 0, output: expect.not.stringMatching(/Errors|Warnings/) });
});

test("the types are right under every resolution", () => {
  const attw = binOf("@arethetypeswrong/cli", "attw");
  const { status, output } = createProject().node([attw, packedPackage().tarball, "--no-definitely-typed"]);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining("No problems found") });
});

describe("the snippets for the compilers build a project", () => {
  const expectShop = (lines: string[]) =>
    expect(lines).toEqual([shop.summary, expect.stringMatching(shop.bodyLine), expect.stringMatching(shop.lambdaLine)]);

  test("tsc", () => {
    const project = createProject({ ...shop.files, ...snippets("tsconfig.json") });
    project.stdoutOf([binOf("ts-patch", "tspc"), "--sourceMap", "--lib", "es2022"]);
    expectShop(project.stdoutOf(["--enable-source-maps", "dist/main.js"]).split("\n"));
  });

  test("Babel", () => {
    const script = fs.readFileSync(`${__dirname}/../versions/babel-build.mjs`);
    const project = createProject({ ...shop.files, ...snippets("babel.config.js"), "build.js": script });
    project.stdoutOf(["build.js"]);
    expectShop(project.stdoutOf(["--enable-source-maps", "dist/main.js"]).split("\n"));
  });
});
