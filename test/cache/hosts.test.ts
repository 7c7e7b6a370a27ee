// Every host keeps its results in the disk cache, and gives from there all that it gave when it compiled them.
import { edited } from "../bundlers/support/apps.cjs";
import { BUNDLERS, configOf, startDriver } from "../bundlers/support/driver";
import { binOf, createProject, type Project } from "../support/packed";
import { entriesOf } from "./entries";

const WARNING = "tag-ignored";
const OPTIONS = { cache: "kept", report: "report.json" };
const FILES = {
  ...edited.files,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...{ strict: true, module: "nodenext", lib: ["es5"], types: [], skipLibCheck: true },
      ...{ rootDir: "src", outDir: "dist", sourceMap: true },
      plugins: [{ transform: "inline-ts/tsc", transformProgram: true, ...OPTIONS }],
    },
    include: ["src"],
  }),
  "src/place.ts": '/** @Inline */\nexport function place(): string {\n  return "called";\n}\n',
};

/** Builds twice. `build` gives what the host said. */
async function expectHits(app: Project, outputs: string[], build: () => string | Promise<string>) {
  const seen = async () => {
    const said = await build();
    const texts = outputs.map((file) => app.read(file));
    app.write(Object.fromEntries(outputs.map((file) => [file, ""])));
    return { warns: said.includes(WARNING), texts, entries: entriesOf(app.path("kept")) };
  };
  const cold = await seen();
  expect(cold.warns).toBe(true);
  expect(Object.keys(cold.entries).length).toBeGreaterThan(4);
  expect(await seen()).toEqual(cold);
}

describe("a second build compiles nothing", () => {
  const driver = startDriver();
  afterAll(() => driver.close());

  test.each(BUNDLERS)("under %s", async (bundler) => {
    const app = driver.createApp({ ...FILES, ...configOf(bundler, OPTIONS) });
    await expectHits(app, ["dist/main.js", "dist/main.js.map", "report.json"], async () => {
      const { error, warnings } = await driver.build(bundler, app);
      expect(error).toBeUndefined();
      return warnings.join();
    });
  });

  const BABEL = `import babel from "@babel/core";
    import fs from "node:fs";
    const options = { presets: ["@babel/preset-typescript"], plugins: [["module:inline-ts/babel", ${JSON.stringify(OPTIONS)}]], sourceMaps: "inline" };
    fs.writeFileSync("out.js", fs.readdirSync("src").map((name) => babel.transformFileSync("src/" + name, options).code).join(""));`;
  const VITE = `import fs from "node:fs";
    import inline from "inline-ts/vite";
    import { createServer } from "vite";
    const server = await createServer({ plugins: [inline({ cache: "kept" })], server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false } });
    const results = [];
    for (const name of fs.readdirSync("src")) results.push(await server.transformRequest("/src/" + name));
    fs.writeFileSync("out.js", JSON.stringify(results));
    await server.close();`;
  const JEST = {
    "jest.config.json": JSON.stringify({
      transform: { "\\.[jt]s$": ["inline-ts/jest", { cache: "kept" }] },
      moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
      cacheDirectory: "<rootDir>/.cache",
    }),
    "babel.config.json": '{ "presets": ["@babel/preset-env", "@babel/preset-typescript"], "targets": "current node" }',
    "state.test.js": 'test("state", () => require("fs").writeFileSync("out.js", require("./src/state").state()));',
  };
  const EMITTED = ["dist/state.js", "dist/state.js.map", "report.json"];

  test.each([
    ["Babel", { "build.js": BABEL }, ["build.js"], ["out.js", "report.json"]],
    ["Vite's dev server", { "serve.js": VITE }, ["serve.js"], ["out.js"]],
    ["Jest", JEST, [binOf("jest"), "-i", "--no-cache", "--no-watchman"], ["out.js"]],
    ["tspc", {}, [binOf("ts-patch", "tspc")], EMITTED],
    ["the command", {}, [binOf("inline-ts"), "build"], EMITTED],
  ])("under %s", async (_, files, args, outputs) => {
    const app = createProject({ ...FILES, ...files });
    await expectHits(app, outputs, () => {
      const run = app.node(args);
      expect(run.status === 0 || run.output).toBe(true);
      return run.output;
    });
  });
});

test("a hit loads neither the parser nor TypeScript, and still fails the budget", () => {
  const app = createProject({
    ...FILES,
    "src/grows.ts": `import "./main.js";
      /** @inline */ function warn(text: string) { console.warn("a body that is much longer than its call", text); }
      ${'warn("again");'.repeat(10)}`,
    "build.cjs": `require("esbuild")
      .build({ entryPoints: ["src/grows.ts"], bundle: true, write: false, sourcemap: "inline", logLevel: "silent", plugins: [require("inline-ts/esbuild")({ budget: "1b" })] })
      .catch(({ errors }) => {
        const isLoaded = (name) => Object.keys(require.cache).some((file) => file.replaceAll("\\\\", "/").includes(name));
        const loaded = ["@babel/parser", "@babel/generator", "@babel/types", "typescript/lib"].filter(isLoaded);
        console.log(JSON.stringify({ loaded, errors: errors.map(({ id, text }) => id + text) }));
      });`,
  });
  const build = () => JSON.parse(app.stdoutOf(["build.cjs"], { env: { INLINE_TS_CACHE: undefined } }));
  const cold = build();
  expect(cold.loaded).toEqual(expect.arrayContaining(["@babel/parser", "typescript/lib"]));
  expect(cold.errors).toEqual([expect.stringContaining("budget-exceeded")]);
  expect(build()).toEqual({ loaded: [], errors: cold.errors });
});
