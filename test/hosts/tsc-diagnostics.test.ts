import fs from "node:fs";
import ts from "typescript";
import plugin from "../../dist/ts-transformer/src/index.js";
import { createProject, type Project } from "../support/packed";
import { FOUND, LOOPS, ONE_WARNING, SEARCH, sources, TWO_ERRORS } from "./support/samples";
import { build, PLUGIN, tsconfig, tspc, TSPC } from "./support/tspc";

const projectWith = (main: string, compilerOptions = {}) =>
  createProject({ ...sources(main), "tsconfig.json": tsconfig(compilerOptions) });

const firstLines = (output: string) => output.match(/^\S+: (error|warning) TS\d+: [\w-]+/gm);
const BOTH_ERRORS = [
  "src/main.ts(4,14): error TS100001: inline-parameter-escapes",
  "src/main.ts(5,16): error TS100001: needs-crossinline",
];

function declarationsIn(project: Project, folder: string) {
  const names = fs.readdirSync(project.path(folder), { recursive: true }) as string[];
  const declarations = names.filter((name) => name.includes(".d.ts"));
  return Object.fromEntries(declarations.map((name) => [name, project.read(`${folder}/${name}`)]));
}

test("the real tspc builds from the tarball, and a warning leaves its status at 0", () => {
  const project = projectWith(SEARCH);
  project.write({ "src/warned.ts": ONE_WARNING });
  const { status, output } = project.node([TSPC]);
  expect(firstLines(output)).toEqual(["src/warned.ts(3,13): warning TS100001: call-not-inlined"]);
  expect(status).toBe(0);
  expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
});

test("leaving out transformProgram says so and writes nothing", () => {
  const project = projectWith(SEARCH, { plugins: [{ transform: "inline-ts/tsc" }] });
  const { status, output } = project.node([TSPC]);
  expect(output).toMatch(/^tsconfig\.json\(\d+,\d+\): error TS100001: .*needs "transformProgram": true[^\n]*\n$/);
  expect(status).toBe(1);
  expect(project.exists("out")).toBe(false);
});

test.each([[{}], [{ incremental: true }]])("type errors and declarations are plain tsc's, with %j", async (more) => {
  const options = { declaration: true, declarationMap: true, noUnusedLocals: true, ...more };
  const project = projectWith(
    `import { is } from "inline-ts";
    import { each } from "./lib/loops.js";
    export function early(flag: boolean) { return flag ? "b" : "a"; }
    export const isLetter = (x: unknown) => is<"a" | "b">(x);
    /** @inline */
    function twice(f: () => void): void { f(); f(); }
    twice(() => each([1], (x) => { const word: string = x; }));
    each(["a"], (x: number) => console.log(x));`,
    options,
  );
  const ours = await tspc(project);
  project.write({ "tsconfig.json": tsconfig({ ...options, plugins: [], outDir: "plain" }) });
  const plain = await tspc(project);

  expect(plain.output.match(/TS\d+/g)).toEqual(["TS2322", "TS6133", "TS2322"]);
  expect(ours).toEqual(plain);
  expect(declarationsIn(project, "out")).toEqual(declarationsIn(project, "plain"));
  expect(project.read("out/main.js")).not.toMatch(/\beach\(/);
});

test("all of a file's errors are reported, with a frame and the fix, and the files are still written", async () => {
  const project = projectWith(TWO_ERRORS);
  const { status, output } = await tspc(project);
  expect(firstLines(output)).toEqual(BOTH_ERRORS);
  expect(output).toMatch(/4 \| {3}saved\.push\(a\);\n.*\^\n {2}help: .*@noinline/);
  expect(status).toBe(2);
  expect(project.exists("out/main.js")).toBe(true);
});

test("under --pretty the frame is tsc's alone", async () => {
  const { output } = await tspc(projectWith(TWO_ERRORS), "--pretty");
  expect(output.split("saved.push(a);")).toHaveLength(2);
  expect(output).toContain("Found 2 errors");
});

test.each(["--noEmit", "--noEmitOnError", "--noEmitOnError --incremental", "--noEmit --noCheck"])(
  "errors fail the build under %s, with no output",
  async (flags) => {
    const project = projectWith(TWO_ERRORS);
    const { status, output } = await tspc(project, ...flags.split(" "));
    expect(firstLines(output)).toEqual(BOTH_ERRORS);
    expect(status).not.toBe(0);
    expect(project.exists("out/lib/loops.js")).toBe(false);
  },
);

test.each([[{ composite: true }], [{}], [{ incremental: true, noCheck: true }]])(
  "errors come again in a second --build, and go when mended, with %j",
  async (options) => {
    const project = projectWith(TWO_ERRORS, options);
    for (let run = 0; run < 2; run++) {
      const { status, output } = await tspc(project, "--build");
      expect(firstLines(output)).toEqual(BOTH_ERRORS);
      expect(status).not.toBe(0);
    }
    project.write({ "src/main.ts": SEARCH });
    await build(project, "--build");
    await build(project, "--build");
  },
);

test("an unchanged caller gains and loses an error as its callee changes", async () => {
  const project = projectWith(SEARCH, { incremental: true, removeComments: true, declaration: true });
  await build(project);
  project.edit("src/lib/loops.ts", "/** @inline */", "");
  expect(firstLines((await tspc(project)).output)).toEqual(["src/main.ts(5,34): error TS100001: outer-not-allowed"]);
  project.write({ "src/lib/loops.ts": LOOPS });
  await build(project);
  expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
});

test("a warning does not stop noEmitOnError, and is shown once in every incremental build", async () => {
  const project = projectWith(ONE_WARNING, { noEmitOnError: true, incremental: true });
  for (let run = 0; run < 2; run++) {
    const { status, output } = await tspc(project);
    expect(firstLines(output)).toEqual(["src/main.ts(3,13): warning TS100001: call-not-inlined"]);
    expect(status).toBe(0);
  }
  expect(project.stdoutOf(["out/main.js"])).toBe("function!");
});

test("options stand beside transformProgram, and ts-patch's own keys are not taken for ours", async () => {
  const entry = { ...PLUGIN, name: "inlining", import: "default", diagnostics: { "call-not-inlined": "error" } };
  const { status, output } = await tspc(projectWith(ONE_WARNING, { plugins: [entry] }));
  expect(firstLines(output)).toEqual(["src/main.ts(3,13): error TS100001: call-not-inlined"]);
  expect(status).toBe(2);
});

test("an unknown option stops the build until it is mended", async () => {
  const project = projectWith(SEARCH, { incremental: true, plugins: [{ ...PLUGIN, exlude: [] }] });
  const { status, output } = await tspc(project);
  expect(output).toMatch(/^tsconfig\.json\(\d+,\d+\): error TS100001: .*exlude.*exclude[^\n]*\n$/);
  expect(status).toBe(1);
  expect(project.exists("out/main.js")).toBe(false);

  project.edit("tsconfig.json", "exlude", "exclude");
  await build(project);
  expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
});

test("a syntax error is tsc's to report", async () => {
  const project = projectWith(SEARCH);
  project.edit("src/lib/loops.ts", "f(xs[i]);", "f(xs[i];");
  const { output } = await tspc(project);
  expect(output).toBe("src/lib/loops.ts(7,52): error TS1005: ')' expected.\n");
});

test("the report is written, and an exceeded budget fails every build", async () => {
  const entry = { ...PLUGIN, report: "sizes.json", budget: "1b" };
  const project = projectWith(SEARCH, { composite: true, plugins: [entry] });
  for (let run = 0; run < 2; run++) {
    const { status, output } = await tspc(project, "--build");
    expect(output).toMatch(/error TS100001: .*budget-exceeded/);
    expect(status).not.toBe(0);
  }
  expect(JSON.parse(project.read("sizes.json")).functions).toMatchObject([{ name: "each", file: "src/lib/loops.ts" }]);

  project.edit("tsconfig.json", '"1b"', '"20kb"');
  await build(project, "--build");
});

test("a compiler that lacks an internal gets a message that names it", () => {
  const program = ts.createProgram([], { noLib: true });
  Object.assign(program, { getBindAndCheckDiagnostics: undefined });
  plugin(program, undefined, PLUGIN, { ts });
  expect(program.getOptionsDiagnostics().map(({ messageText }) => messageText)).toEqual([
    expect.stringContaining(`TypeScript ${ts.version} has no Program.getBindAndCheckDiagnostics`),
  ]);
});
