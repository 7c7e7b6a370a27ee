// Set-ups in which a bundler treats a file in another way than its real path suggests.
import { binOf, createProject } from "../support/packed";

function withLinkedPackage(files) {
  const project = createProject({
    "package.json": '{ "type": "module" }',
    "packages/counter/package.json": '{ "name": "counter", "type": "module", "main": "index.js" }',
    "packages/counter/index.js": "let count = 0;\n/** @inline */\nexport function next() { return ++count; }",
    "src/main.js": 'import { next } from "counter";\nexport const seen = [next(), next()].join();\nconsole.log(seen);',
    ...files,
  });
  project.link("packages/counter", "node_modules/counter");
  return project;
}

const withServer = (config: string, steps: string) => `
  import fs from "node:fs";
  import inline from "inline-ts/vite";
  import { createServer } from "vite";
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({ configFile: false, logLevel: "silent", plugins: [inline()], server, ${config} });
  ${steps}
  await vite.close();`;

test("esbuild: a linked package is compiled although links are preserved", () => {
  const project = withLinkedPackage({
    "build.js": `import { build } from "esbuild";
      import inline from "inline-ts/esbuild";
      await build({ entryPoints: ["src/main.js"], bundle: true, outdir: "dist", preserveSymlinks: true, plugins: [inline()] });`,
  });
  project.stdoutOf(["build.js"]);
  expect(project.stdoutOf(["dist/main.js"])).toBe("1,2");
  expect(project.read("dist/main.js")).not.toContain("next()");
});

test("of an external linked package, Vite's server inlines only what needs no private binding", () => {
  const project = withLinkedPackage({
    "packages/counter/index.js": `let count = 0;
      /** @inline */ export function next() { return ++count; }
      /** @inline */ export function run(f) { f(); }`,
    "src/main.js": `import { next, run } from "counter";
      import { outer } from "inline-ts";
      function first() { run(() => outer.return(next())); }
      console.log([first(), next()].join());`,
    "serve.js": withServer('ssr: { external: ["counter"] }', 'await vite.ssrLoadModule("/src/main.js");'),
  });
  expect(project.stdoutOf(["serve.js"])).toBe("1,2");
});

test("Vite's server does not inline a linked package that it pre-bundles", () => {
  const steps = 'console.log((await vite.transformRequest("/src/main.js")).code);';
  const project = withLinkedPackage({ "serve.js": withServer('optimizeDeps: { include: ["counter"] }', steps) });
  expect(project.stdoutOf(["serve.js"])).toMatch(/^import \{ next \} from ".*deps\/counter\.js/);
});

test("Vitest does not inline a linked package that is external", () => {
  const project = withLinkedPackage({
    "vite.config.js": `import inline from "inline-ts/vite";
      export default { plugins: [inline()], test: { server: { deps: { external: [/packages.counter/] } } } };`,
    "main.test.js": `import { expect, test } from "vitest";
      import { seen } from "./src/main.js";
      test("counts", () => expect(seen).toBe("1,2"));`,
  });
  expect(project.node([binOf("vitest"), "run"])).toMatchObject({ status: 0 });
});

test("Vite's server recovers when a file behind a barrel is deleted and restored", () => {
  const steps = `
    const file = fs.realpathSync("src/one.js");
    const text = fs.readFileSync(file);
    const load = () => vite.ssrLoadModule("/src/main.js").then(({ value }) => value, () => "failed").then(console.log);
    async function tell(event) {
      vite.watcher.emit("all", event, file);
      await Promise.all(vite.watcher.listeners(event).map((listener) => listener(file)));
      await load();
    }
    await load();
    fs.rmSync(file);
    await tell("unlink");
    fs.writeFileSync(file, text);
    await tell("add");`;
  const project = createProject({
    "package.json": '{ "type": "module" }',
    "src/one.js": '/** @inline */\nexport function one() { return "one"; }',
    "src/index.js": 'export * from "./one";',
    "src/main.js": 'import { one } from "./index";\nexport const value = one();',
    "serve.js": withServer("", steps),
  });
  expect(project.stdoutOf(["serve.js"]).split("\n")).toEqual(["one", "failed", "one"]);
});

test("webpack: a loader for ?raw gets the source", () => {
  const source = "/** @inline */ function one() { return 1; } export const value = one();";
  const project = createProject({
    "package.json": "{}",
    "source.mjs": source,
    "main.mjs": 'import text from "./source.mjs?raw";\nconsole.log(text);',
    "raw.cjs": "module.exports = (text) => `export default ${JSON.stringify(text)}`;",
    "build.mjs": `import inline from "inline-ts/webpack";
      import webpack from "webpack";
      const rules = [{ resourceQuery: /raw/, loader: "./raw.cjs" }];
      webpack({ mode: "none", entry: "./main.mjs", module: { rules }, plugins: [inline()] }).run(() => {});`,
  });
  project.stdoutOf(["build.mjs"]);
  expect(project.stdoutOf(["dist/main.js"])).toBe(source);
});
