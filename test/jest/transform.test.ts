import { spawn } from "node:child_process";
import { once } from "node:events";
import { edited, shop, tagged } from "../bundlers/support/apps.cjs";
import { snippets } from "../bundlers/support/snippets.cjs";
import { editAndSee, until } from "../bundlers/support/until";
import { binOf, createProject, userEnvironment, type Files, type Project } from "../support/packed";

const BABEL = `module.exports = {
  presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
  plugins: ["module:inline-ts/babel"],
};`;

/** The snippet of docs/setup.md, with a mapper for imports that name the compiled file. */
function createJestProject(files: Files, { options, mapper }: { options?: object; mapper?: object } = {}) {
  const settings = { cacheDirectory: "<rootDir>/.cache", moduleNameMapper: { ...mapper, "^(\\..*)\\.js$": "$1" } };
  const [snippet] = Object.values<string>(snippets("jest.config.js"));
  const config = snippet
    .replace('"inline-ts/jest"', (name) => (options ? `[${name}, ${JSON.stringify(options)}]` : name))
    .replace("{", () => `{ ...${JSON.stringify(settings)},`);
  return createProject({ "package.json": "{}", "jest.config.mjs": config, "babel.config.js": BABEL, ...files });
}

const JEST = [binOf("jest"), "--runInBand", "--no-watchman"];
const runJest = (project: Project, ...args: string[]) => project.node([...JEST, ...args]);

describe("a project's tests", () => {
  const project = createJestProject(
    {
      ...shop.files,
      "src/real.ts": tagged("flavour", '"real"'),
      // Jest cuts off the first line of this file before we see it, but not where it is read as an import.
      "src/fake.ts": `#!/usr/bin/env node\r\nlet word = "fake ";\r\n${tagged("flavour", 'word + new Error().stack!.split("\\n")[1].includes("taste")')}`,
      "shop.test.ts": `import { flavour } from "./src/real.js";
        import { stackOf, summary } from "./src/shop.js";
        function taste() { return flavour(); }
        test("shop", () => {
          const seen = { summary: summary(), body: stackOf(["poison"]), lambda: stackOf(["x"]), taste: taste() };
          require("fs").writeFileSync("seen.json", JSON.stringify(seen));
        });`,
    },
    { mapper: { "real\\.js$": "<rootDir>/src/fake.ts" } },
  );
  let seen: Record<string, string>;
  beforeAll(() => {
    expect(runJest(project)).toMatchObject({ status: 0 });
    seen = JSON.parse(project.read("seen.json"));
  });

  test("return from another file's loop and check a reified type", () => {
    expect(seen.summary).toBe(shop.summary);
  });

  test("show the body's line and the lambda's line in stack traces", () => {
    expect(seen.body).toMatch(shop.bodyLine);
    expect(seen.lambda).toMatch(shop.lambdaLine);
  });

  test("inline what moduleNameMapper names", () => {
    expect(seen.taste).toBe("fake true");
  });
});

test("coverage counts inline bodies in their own files, and leaves out the packages that were inlined", () => {
  const project = createJestProject({
    "src/helpers.js": `/** @inline */
      export function sign(n) {
        if (n < 0) return -1;
        return 1;
      }
      /** @inline */
      export function unused() {
        return 0;
      }`,
    "src/search.js": `import { outer } from "inline-ts";
      import { repeat } from "inline-ts/std";
      export function root(square) {
        repeat(9, (n) => {
          if (n * n === square) outer.return(n);
        });
        return -1;
      }`,
    "src/untested.js": `import { outer } from "inline-ts";
      import { repeat } from "inline-ts/std";
      export function zero() { repeat(1, (n) => outer.return(n)); }`,
    "all.test.js": `import { sign } from "./src/helpers.js";
      import { root } from "./src/search.js";
      test("runs", () => expect([sign(-2), sign(2), root(4)]).toEqual([-1, 1, 2]));`,
  });
  const run = runJest(project, "--coverage", "--coverageReporters=json", "--collectCoverageFrom=src/*");
  expect(run).toMatchObject({ status: 0 });
  const coverage = require("istanbul-lib-coverage").createCoverageMap(
    JSON.parse(project.read("coverage/coverage-final.json")),
  );
  const linesOf = (file: string) => coverage.fileCoverageFor(project.path("src", file)).getLineCoverage();
  expect(coverage.files().sort()).toEqual(
    ["helpers.js", "search.js", "untested.js"].map((file) => project.path("src", file)),
  );
  expect(linesOf("helpers.js")).toEqual({ 3: 2, 4: 1, 8: 0 });
  expect(coverage.fileCoverageFor(project.path("src/search.js")).getUncoveredLines()).toEqual(["7"]);
});

test.each([undefined, "all"])("source with no branch has full branch coverage, in mode %s", (mode) => {
  const project = createJestProject(
    {
      "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es2020"], "types": [] } }',
      "src/bag.ts": `export class Bag {
          n = 1;
          /** @inline */
          use(f: (n: number) => void): void {
            f(this.n);
          }
        }
        /** @inline */
        export function twice(f: () => void): void {
          f();
          f();
        }`,
      "src/main.ts": `import { cast, is, outer, safeCast } from "inline-ts";
        import { Bag, twice } from "./bag.js";
        export function sum(bag: Bag, value: unknown): unknown[] {
          let total = 0;
          bag.use((n) => void (total += n));
          const { name } = cast<{ name: string; tags?: string[] }>(value);
          return [total, name, is<number | null>(value), safeCast<string>(value)];
        }
        export function first(bag: Bag): void {
          bag.use((n) => outer.return());
        }
        export function unused(log: (text: string) => void): void {
          /* istanbul ignore next */
          twice(() => {
            log("one");
            outer.return();
          });
        }`,
      "all.test.ts": `import { Bag } from "./src/bag.js";
        import { first, sum } from "./src/main.js";
        test("runs", () => expect([sum(new Bag(), { name: "a" })[0], first(new Bag())]).toEqual([1, undefined]));`,
    },
    { options: { mode } },
  );
  expect(runJest(project, "--coverage", "--coverageReporters=json")).toMatchObject({ status: 0 });
  const coverage = require("istanbul-lib-coverage").createCoverageMap(
    JSON.parse(project.read("coverage/coverage-final.json")),
  );
  expect(coverage.files().sort()).toEqual(["bag.ts", "main.ts"].map((file) => project.path("src", file)));
  expect(coverage.getCoverageSummary().branches.pct).toBe(100);
  expect(coverage.fileCoverageFor(project.path("src/main.ts")).getUncoveredLines()).toEqual([]);
});

test('mode "required" lets inline functions be mocked, though Babel has the plugin too', () => {
  const project = createJestProject(
    {
      "word.ts": tagged("word", '"real"'),
      "run.ts": "/** @inline */\nexport function run(f: () => void) { f(); }",
      "clock.ts": "export class Clock {\n/** @inline */\nnow() { return 1; } }",
      "use.ts": `import { outer } from "inline-ts";
        import { Clock } from "./clock";
        import { run } from "./run";
        import { word } from "./word";
        export function use() { run(() => outer.return([word(), new Clock().now()])); }`,
      "use.test.ts": `import { Clock } from "./clock";
        import { use } from "./use";
        jest.mock("./word", () => ({ word: () => "mocked" }));
        test("mocks", () => {
          jest.spyOn(Clock.prototype, "now").mockReturnValue(2);
          expect(use()).toEqual(["mocked", 2]);
        });`,
    },
    { options: { mode: "required" } },
  );
  expect(runJest(project).output).toContain("1 passed, 1 total");
});

test("a misspelt option is refused without a stack", () => {
  const project = createJestProject({ "a.test.ts": 'test("runs", () => {});' }, { options: { mod: "all" } });
  const { status, output } = runJest(project);
  expect(status).toBe(1);
  expect(output).toContain("Did you mean `mode`?");
  expect(output).not.toMatch(/inline-ts\/dist/);
});

test("diagnostics fail the file or warn, and a file of another transformer is not inlined", () => {
  const project = createJestProject({
    "jest.config.mjs":
      'export default { cacheDirectory: "<rootDir>/.cache", transform: { "\\\\.ts$": "inline-ts/jest" } };',
    "count.js": "let count = 0;\n/** @inline */\nfunction next() { return ++count; }\nexports.next = next;",
    "bad.test.ts": 'import { outer } from "inline-ts";\nsetTimeout(() => outer.return());',
    "warned.test.ts": `/** @inline */ async function later() {}\nlater();
      import { next } from "./count";
      test("counts", () => expect(next()).toBe(1));`,
  });
  const { output } = runJest(project);
  expect(output).toMatch(/bad\.test\.ts:2:18 error outer-not-allowed/);
  expect(output.match(/2 \| setTimeout/g)).toHaveLength(1);
  expect(output).toMatch(/warned\.test\.ts:2:1 warning call-not-inlined/);
  expect(output).toContain("1 failed, 1 passed, 2 total");
  expect(output).not.toContain("inline-ts/dist");
});

test("ES modules are transformed too", () => {
  const project = createJestProject({
    "package.json": '{ "type": "module" }',
    "babel.config.js": snippets("babel.config.js")["babel.config.js"],
    "run.mjs": "/** @inline */\nexport function run(f) { f(); }",
    "run.test.js": `import { outer } from "inline-ts";
      import { run } from "./run.mjs";
      function early() { run(() => outer.return(import.meta.url)); }
      test("returns", () => expect(early()).toMatch(/run.test.js$/));`,
  });
  expect(project.node(["--experimental-vm-modules", ...JEST]).output).toContain("1 passed, 1 total");
});

describe("never stale", () => {
  const files = {
    ...edited.files,
    "state.test.ts": `import { state } from "./src/state.js";
      test("state", () => require("fs").writeFileSync("node_modules/state.txt", state()));`,
  };
  const stateOf = (project: Project) =>
    project.exists("node_modules/state.txt") ? project.read("node_modules/state.txt") : "";

  test("from the cache on disk", () => {
    const project = createJestProject(files);
    runJest(project);
    expect(stateOf(project)).toBe(edited.first);
    const [body, type] = edited.edits;
    for (const { file, from, to, gives } of [body, type]) {
      project.edit(file, from, to);
      runJest(project);
      expect(stateOf(project)).toBe(gives);
    }
  });

  test("in watch mode, where Jest also keeps output in memory", async () => {
    const project = createJestProject(files);
    const jest = spawn(process.execPath, [...JEST, "--watchAll"], { cwd: project.root, env: userEnvironment() });
    jest.stdout.resume();
    jest.stderr.resume();
    const exit = once(jest, "exit");
    try {
      await until(() => stateOf(project), edited.first);
      for (const edit of edited.edits) await editAndSee(project, edit, () => stateOf(project));
    } finally {
      jest.kill();
      await exit;
    }
  });
});

test("the file of Jest's platform is the one that is inlined", () => {
  const project = createJestProject({
    "pad.ts": tagged("pad", '"default"'),
    "pad.native.ts": tagged("pad", '"native"'),
    "pad.ios.ts": tagged("pad", '"ios"'),
    "pad.test.ts": 'import { pad } from "./pad";\ntest("pad", () => require("fs").writeFileSync("seen", pad()));',
  });
  const haste = JSON.stringify({ defaultPlatform: "ios", platforms: ["ios", "native"] });
  expect(runJest(project, "--haste", haste)).toMatchObject({ status: 0 });
  expect(project.read("seen")).toBe("ios");
});
