// tsc and webpack write their output in spite of errors. What could not be compiled must throw there.
import { binOf, createProject } from "../support/packed";
import { COMMONJS, sources } from "./support/samples";
import { PLUGIN, tsconfig, tspc } from "./support/tspc";

/** Each is the body of a function, and the code of the error that it throws. */
const SITES = {
  "a jump out of a plain callback": ["[1, 2].sort((x) => outer.return(x)); return 0;", "outer-not-allowed"],
  "a jump with no loop": ["each([1], () => outer.break());", "outer-not-allowed"],
  "a jump out of a call that stays": ["withEval(() => outer.return(1));", "outer-not-allowed"],
  "a boundary with no lambda": ["const block = () => 1; return boundary(block);", "outer-not-allowed"],
  "an exit that escapes": ["return boundary<unknown>((exit) => [exit]);", "outer-not-allowed"],
  "a jump as a value": ["return typeof outer.return;", "outer-not-allowed"],
  "outer as a value": ["return typeof outer;", "outer-not-allowed"],
  "a marker as a value": ["return { is };", "type-not-reified"],
  "cast of an erased type": ["return (<T>(x: unknown) => cast<T>(x))(1);", "type-not-reified"],
  "is of an erased type": ["return (<T>(x: unknown) => is<T>(x))(1);", "type-not-reified"],
  "an uncalled marker of an erased type": ["return (<T>() => [1].filter(is<T>))();", "type-not-reified"],
  "an uncalled reified function of an erased type": ["return (<T>() => has<T>)();", "type-not-reified"],
  "a type that does not resolve": ["return safeCast<Missing>(1);", "type-not-supported"],
  "a fault in another file's body": ["return jumpsNowhere();", "outer-not-allowed"],
  "a marker as a value in another file's body": ["return leaksMarker();", "type-not-reified"],
};

const FAULTY = `import { is, outer } from "inline-ts";
  /** @inline */
  export function jumpsNowhere(): number { outer.continue(); return 1; }
  /** @inline */
  export function leaksMarker(): unknown { return is; }
  /** @inline @reified T */
  export function has<T>(x: unknown): boolean { return is<T>(x); }
  /** @inline */
  export function withEval(f: () => void): void { eval("1"); f(); }`;

const MAIN = `import { boundary, cast, is, outer, safeCast } from "inline-ts";
  import { has, jumpsNowhere, leaksMarker, withEval } from "./faulty.js";
  import { each } from "./lib/loops.js";
  function attempt(name: string, action: () => unknown): void {
    try { console.log(name, "gave", action()); } catch (error) { console.log(name, "threw", (error as Error).message); }
  }
  ${Object.entries(SITES)
    .map(([name, [body]]) => `attempt(${JSON.stringify(name)}, function () { ${body} });`)
    .join("\n")}
  attempt("a reified call of an erased type", <T>() => has<T>(1));
  attempt("sound code", function () { each([7], (x) => outer.return(x)); });`;

function expectSitesToThrow(stdout: string) {
  expect(stdout.split("\n")).toEqual([
    ...Object.entries(SITES).map(([name, [, code]]) =>
      expect.stringContaining(`${name} threw inline-ts could not compile this code. ${code}: `),
    ),
    expect.stringMatching(/^a reified call of an erased type threw .*\bhas\b/),
    "sound code gave 7",
  ]);
}

const files = { ...sources(MAIN), "src/faulty.ts": FAULTY, "tsconfig.json": tsconfig() };

test.each([
  ["ES modules", {}],
  ["CommonJS", COMMONJS],
])("in tsc's %s, each site with an error throws it", async (_, manifest) => {
  const project = createProject({ ...files, ...manifest });
  expect((await tspc(project)).status).toBe(2);
  expectSitesToThrow(project.stdoutOf(["out/main.js"]));
});

test("in webpack's development bundle, each site with an error throws it", () => {
  const project = createProject({
    ...files,
    ...COMMONJS,
    "build.js": `require("webpack")({
      mode: "development",
      target: "node",
      entry: "./src/main.ts",
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } }] },
      plugins: [require("inline-ts/webpack")()],
    }, (error, stats) => console.log(error ?? stats.hasErrors()));`,
    "src/package.json": "{}",
  });
  expect(project.stdoutOf(["build.js"])).toBe("true");
  expectSitesToThrow(project.stdoutOf(["dist/main.js"]));
});

test("a file that could not be compiled throws as it loads, where its hidden exports would be undefined", async () => {
  const project = createProject({
    ...COMMONJS,
    ...sources('import { limit } from "./large.js";\nconsole.log(limit());'),
    "src/large.ts": `#!/usr/bin/env node
      class Error {}
      const most = 5;
      /** @inline */
      export function limit(): number { return most; }
      /** @inline */
      function long(x: number): number { return ${Array(80).fill("x").join(" + ")}; }
      export const sum = long(1);`,
    "tsconfig.json": tsconfig({ sourceMap: true, plugins: [{ ...PLUGIN, maxExpansion: 100 }] }),
  });
  expect((await tspc(project)).output).toContain("expansion-too-large");
  const { status, stdout, stderr } = project.node(["--enable-source-maps", "out/main.js"]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/Error: inline-ts could not compile this code\. expansion-too-large: .*\n.*large\.ts:8:/);
});

describe.each([
  ["a composite project", { composite: true }],
  ["a project that is not incremental", {}],
])("after plain tsc --build of %s", (_, options) => {
  test.each([
    ["inline-ts build", [binOf("inline-ts"), "build"]],
    ["tspc --build --force", [binOf("ts-patch", "tspc"), "--build", "--force"]],
  ])("the output throws and names the way out, and %s replaces it", (_, command) => {
    const project = createProject({
      ...sources(),
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }] }),
      "tsconfig.app.json": tsconfig(options),
    });
    project.stdoutOf([binOf("typescript", "tsc"), "--build"]);
    expect(project.node(["out/main.js"]).stderr).toContain('"tspc --build" needs "--force"');
    project.stdoutOf(command);
    expect(project.stdoutOf(["out/main.js"])).toBe("5 -1");
  });
});
