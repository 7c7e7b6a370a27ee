// Runs in a project that has TypeScript 7 and inline-ts installed, and tries the command on projects of its own.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";

const manifest = createRequire(path.resolve("index.js")).resolve("inline-ts/package.json");
const command = path.join(path.dirname(manifest), JSON.parse(fs.readFileSync(manifest, "utf8")).bin["inline-ts"]);

const tsconfig = (options = {}, rest = {}) => {
  const base = { strict: true, module: "nodenext", target: "es2026", types: [], rootDir: "src", outDir: "out" };
  return JSON.stringify({ compilerOptions: { ...base, deduplicatePackages: true, ...options }, ...rest });
};

const HELPERS = `export interface User { name: string }
/** @inline */
export function each<T>(xs: T[], f: (x: T) => void): void {
  for (const x of xs) f(x);
}
export class Box {
  value = 1;
  /** @inline */
  use(f: (value: number) => void): void {
    f(this.value + 1);
  }
}
`;
const MAIN = `import { cast, outer } from "inline-ts";
import { Box, each, type User } from "./helpers.js";
function first(xs: number[]): number {
  each(xs, (x) => {
    if (x > 1) outer.return(x);
  });
  return -1;
}
function boxed(box: Box): number {
  box.use((value) => outer.return(value));
  return -1;
}
function isUser(value: unknown): boolean {
  try {
    return Boolean(cast<User>(value));
  } catch {
    return false;
  }
}
console.log(first([1, 2, 3]), boxed(new Box()), isUser({ name: "a" }));
export const newInSeven = (): number => Math.sumPrecise([1]);
`;
const app = { "tsconfig.json": tsconfig(), "src/helpers.ts": HELPERS, "src/main.ts": MAIN };

function project(files) {
  const root = fs.mkdtempSync(path.resolve("seven-"));
  const at = (name) => path.join(root, name);
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  const read = (name) => fs.readFileSync(at(name), "utf8");
  function write(texts) {
    for (const [name, text] of Object.entries(texts)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), text);
    }
  }
  function run(args, expected = 0) {
    const { status, stdout, stderr } = node(command, ...args.split(" "));
    assert.equal(status, expected, stdout + stderr);
    return stdout + stderr;
  }
  write({ "package.json": '{ "type": "module" }', ...files });
  return { root, read, write, run, node, has: (name) => fs.existsSync(at(name)) };
}

const EDITED = HELPERS.replace("of xs)", "of xs.toReversed())")
  .replace("name: string", "name: number")
  .replace("+ 1", "+ 5");

test("builds with the settings and built-ins of 7, and sees edits of a body and a type", () => {
  const { run, node, write } = project({ ...app, "tsconfig.json": tsconfig({ incremental: true }) });
  assert.equal(run("build"), "");
  assert.equal(node("out/main.js").stdout, "2 2 true\n");
  write({ "src/helpers.ts": EDITED });
  assert.equal(run("build"), "");
  assert.equal(node("out/main.js").stdout, "3 6 false\n");
});

test("check, expand and report work", () => {
  const { run, has } = project({ ...app, "src/bad.ts": '/* é😀 */ export const n: number = "1";\n' });
  assert.match(run("check", 1), /bad\.ts:1:24 error TS2322/);
  assert.match(run("expand src/main.ts:4"), /for \(const x of xs\)/);
  assert.match(run("report"), /each/);
  assert.equal(has("out"), false);
});

test("errors of either kind stop the output under noEmitOnError", () => {
  for (const text of ['export const n: number = "1";', 'import { outer } from "inline-ts";\nouter.return();']) {
    const { run, has } = project({ ...app, "src/bad.ts": text });
    run("build --noEmitOnError", 1);
    assert.equal(has("out"), false);
  }
});

for (const flag of ["--sourceMap", "--inlineSourceMap"]) {
  test(`${flag} leads a pasted line to its own file`, () => {
    const { run, node } = project({ ...app, "src/helpers.ts": HELPERS.replace("f(x);", "f(JSON.parse('{') ?? x);") });
    run(`build ${flag}`);
    assert.match(node("--enable-source-maps", "out/main.js").stderr, /at first \(.*helpers\.ts:4:/);
  });
}

test("takes the flags of tsc, and --clean deletes what a build wrote", () => {
  const { run, has, read, root } = project(app);
  run("build --noEmit");
  assert.equal(has("out"), false);
  run("build --outDir lib --declaration --library");
  assert.match(read("lib/helpers.d.ts"), /declare function each/);
  assert.equal(has("lib/helpers.js.inline.json"), true);
  run("build --outDir lib --declaration --clean");
  assert.deepEqual(fs.readdirSync(path.join(root, "lib")), []);
  assert.match(run("build --outDirr x", 2), /Unknown compiler option '--outDirr'/);
});

test("builds references, with a private binding of one pasted in the other", () => {
  const { run, node } = project({
    "lib/tsconfig.json": tsconfig({ composite: true, outDir: "src" }, { exclude: [] }),
    "lib/src/a.ts": "let n = 0;\n/** @inline */\nexport function next(f: (n: number) => void): void {\n  f(++n);\n}\n",
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": `import { outer } from "inline-ts";
      import { next } from "../../lib/src/a.js";
      const get = (): unknown => {
        next((n) => outer.return(n));
        return 0;
      };
      console.log(get(), get());`,
  });
  assert.equal(run("build -b app"), "");
  assert.equal(node("app/out/main.js").stdout, "1 2\n");
});

test("reads its options from the plugin's entry", () => {
  const plugins = [{ transform: "inline-ts/tsc", transformProgram: true, budget: "1b" }];
  const { run } = project({
    ...app,
    "base.json": tsconfig({ plugins }),
    "tsconfig.json": '{ "extends": "./base.json" }',
  });
  assert.match(run("build", 1), /budget-exceeded/);
});

test("decorator metadata keeps a type that rests on an expanded call", () => {
  const { run, read } = project({
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "src/main.ts": `/** @inline */
      function as<T>(f: () => any): T {
        return f();
      }
      const id = as<string>(() => JSON.parse('"a"'));
      type Id = typeof id;
      const field = (_target: object, _key: string): void => {};
      export class A {
        @field id: Id = id;
      }`,
  });
  run("build");
  assert.match(read("out/main.js"), /"design:type", String/);
  assert.doesNotMatch(read("out/main.js"), /= as\(/);
});

test("a project with an option that 7 has removed is built by 6", () => {
  const compilerOptions = { module: "nodenext", baseUrl: ".", ignoreDeprecations: "6.0", types: [], outDir: "out" };
  const { run, node } = project({ "tsconfig.json": JSON.stringify({ compilerOptions }), "a.ts": "console.log(1);" });
  assert.equal(run("build"), "");
  assert.equal(node("out/a.js").stdout, "1\n");
});

test(
  "--watch rebuilds a caller, takes a new folder, and outlives a broken tsconfig",
  { timeout: 300_000 },
  async () => {
    const { root, write, node, has } = project(app);
    const child = spawn(process.execPath, [command, "build", "--watch"], { cwd: root });
    async function nextBuild() {
      let output = "";
      while (!output.includes("Watching for file changes")) output += await once(child.stdout, "data");
      return output;
    }
    try {
      assert.match(await nextBuild(), /Found 0 errors/);
      write({ "src/helpers.ts": EDITED });
      assert.match(await nextBuild(), /Found 0 errors/);
      assert.equal(node("out/main.js").stdout, "3 6 false\n");
      write({ "tsconfig.json": "{ nope" });
      assert.match(await nextBuild(), /Found 1 error/);
      write({ "tsconfig.json": tsconfig() });
      await nextBuild();
      write({ "src/new/file.ts": "export {};" });
      await nextBuild();
      assert.equal(has("out/new/file.js"), true);
    } finally {
      child.kill();
    }
  },
);
