// The adapters whose tools are too large for this suite. `npm run test:versions` runs them in the real ones.
import Module from "node:module";
import { snippets } from "../bundlers/support/snippets.cjs";
import { binOf, createProject, type Project } from "../support/packed";
import app from "../versions/stacks/app.cjs";

function expectRebuilds(project: Project, build: () => string) {
  expect(app.stateIn(build())).toBe(app.first);
  for (const { file, changes } of app.edits)
    for (const [from, to] of Object.entries<string>(changes)) project.edit(file, from, to);
  expect(app.stateIn(build())).toBe(app.edits.at(-1).gives);
}

test("an uncompiled marker says so, and names a page that the package has", () => {
  const project = createProject();
  const { stderr } = project.node(["-e", 'require("inline-ts").is(1)']);
  expect(stderr).toContain(
    "the marker `is` was called at run time, so its file was not compiled by inline-ts. docs/setup.md",
  );
  expect(project.exists("node_modules/inline-ts/docs/setup.md")).toBe(true);
});

test("the loader keeps webpack's cache on disk fresh, and maps a body to its file", () => {
  const project = createProject({
    ...app.files(),
    ...snippets("next.config.js"),
    "src/main.ts":
      'import { fail, state } from "./state";\ntry { fail(); } catch (error) { console.log(state(), error.stack); }',
    "build.js": `import webpack from "webpack";
      import next from "./next.config.js";
      webpack(next.webpack({
        mode: "none",
        entry: "./src/main.ts",
        devtool: "source-map",
        cache: { type: "filesystem" },
        resolve: { extensions: [".ts", ".js"] },
        module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } }] },
      }), (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
      });`,
  });
  const run = () => project.stdoutOf(["--enable-source-maps", "dist/main.js"]);
  expectRebuilds(project, () => project.stdoutOf(["build.js"]) + run());
  expect(run()).toMatch(app.throwsAt);
});

test("inline-ts/register runs a program, or says which Node it needs", () => {
  const project = createProject({
    ...app.files(".ts"),
    "main.ts": 'import { state } from "./src/state.ts";\nconsole.log(state());',
  });
  const expected = "registerHooks" in Module ? app.first : "use Node 22.18 or later";
  expect(project.node(["--import", "inline-ts/register", "main.ts"]).output).toContain(expected);
});

describe("inline-ts/jest before another transformer", () => {
  const projectWith = (transformer: unknown) =>
    createProject({
      ...app.files(),
      "package.json": JSON.stringify({
        jest: { cacheDirectory: "<rootDir>/.cache", transform: { "\\.ts$": ["inline-ts/jest", { transformer }] } },
      }),
      // It has no key of its own for the cache, and gives its map inside the code.
      "strip.js": `exports.createTransformer = (options) => ({
        process: (code, sourcefile) => require("esbuild").transformSync(code, { ...options, sourcefile }),
      });`,
      "src/state.test.ts": `import { fail, state } from "./state";
        test("prints", () => { try { fail(); } catch (error) { process.stdout.write(state() + error.stack); } });`,
    });
  const JEST = [binOf("jest"), "--runInBand", "--no-watchman"];

  test("sees edits, and maps a body to its file", () => {
    const project = projectWith(["<rootDir>/strip.js", { loader: "ts", format: "cjs", sourcemap: "inline" }]);
    let printed = "";
    expectRebuilds(project, () => (printed = project.stdoutOf(JEST)));
    expect(printed).toMatch(app.throwsAt);
  });

  test("names one that is missing", () => {
    expect(projectWith("no-such-jest").node(JEST).stderr).toContain('cannot find the transformer "no-such-jest"');
  });
});

test("the Babel plugin warns once of a host whose cache will go stale", () => {
  const project = createProject({
    "lib.js": "/** @inline */ export function run(f) { f(); }",
    "build.js": `import { transformSync } from "@babel/core";
      console.warn = console.log;
      function build(name, code) {
        console.log("--", name);
        transformSync(code, { filename: "main.js", caller: { name }, plugins: ["module:inline-ts/babel"] });
      }
      const caller = 'import { run } from "./lib.js"; run(() => {});';
      build("babel-loader", caller);
      build("babel-jest", "/** @inline */ function run(f) { f(); } run(() => {});");
      build("metro", caller);
      build("metro", caller + "run(() => {});");`,
  });
  expect(project.stdoutOf(["build.js"]).match(/^-- .*|host-cache-stale: \w+/gm)).toEqual([
    ...["-- babel-loader", "-- babel-jest", "-- metro"],
    ...["host-cache-stale: Metro", "-- metro"],
  ]);
});
