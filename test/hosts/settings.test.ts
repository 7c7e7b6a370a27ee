// Settings of the tsconfig and of Babel that change what the engine must read.
import * as babel from "@babel/core";
import { binOf, createProject, type Project } from "../support/packed";
import { GLOBALS } from "./support/samples";
import { tsconfig, tspc } from "./support/tspc";

const PLUGIN = "module:inline-ts/babel";
const TYPESCRIPT = "@babel/preset-typescript";

function compile(project: Project, options = {}) {
  const defaults = { cwd: project.root, configFile: false, plugins: [PLUGIN], presets: [TYPESCRIPT] };
  const { code, metadata } = babel.transformFileSync(project.path("src/main.ts"), { ...defaults, ...options });
  project.write({ "out/main.js": code });
  return { code, warnings: metadata.inlineTs.diagnostics.filter(({ severity }) => severity === "warn") };
}

afterEach(() => jest.restoreAllMocks());

describe("the standard library", () => {
  const projectWith = (options, rest?) =>
    createProject({
      "src/globals.d.ts": GLOBALS,
      "src/main.ts": `import { is } from "inline-ts";
        console.log(is<string[]>(42), is<string[]>(["a"]), is<WeakRef<object>>({}));`,
      "tsconfig.json": tsconfig(options, rest),
      "base.json": '{ "compilerOptions": { "lib": ["ES2099.Array"] } }',
    });

  test.each([
    [{ lib: ["es2026"] }, {}],
    [{ lib: ["es5", "esnext.unheard"], target: "es2099" }, {}],
    [{ lib: undefined }, { extends: "./base.json" }],
  ])("of a later TypeScript counts as esnext: %j %j", (options, rest) => {
    const project = projectWith(options, rest);
    compile(project);
    expect(project.stdoutOf(["out/main.js"])).toBe("false true false");
  });

  test.each(["tsconfig.json", "solution.json"])("of a later TypeScript serves inline-ts build of %s", (config) => {
    const project = projectWith({ lib: ["es2099"], target: "es2099" });
    project.write({ "solution.json": '{ "files": [], "references": [{ "path": "." }] }' });
    project.stdoutOf([binOf("inline-ts"), "build", "-p", config]);
    expect(project.stdoutOf(["out/main.js"])).toBe("false true false");
  });

  test.each([[{ lib: [] }], [{ lib: undefined, noLib: true }], [{ lib: ["misspelt"] }]])(
    "is required: %j",
    (options) => {
      expect(() => compile(projectWith(options))).toThrow(/type-not-supported: The checker has no global type `Array`/);
    },
  );

  test("that tspc does not know gives output that throws", async () => {
    const project = projectWith({ lib: ["es2099"] });
    expect((await tspc(project)).status).not.toBe(0);
    expect(project.node(["out/main.js"])).toMatchObject({ stdout: "", stderr: expect.stringContaining("`Array`") });
  });
});

describe("moduleSuffixes", () => {
  const where = (text: string) => `/** @inline */\nexport function where(): string { return "${text}"; }`;
  const projectWith = (moduleSuffixes: string[], from: string) =>
    createProject({
      "src/globals.d.ts": GLOBALS,
      "src/where.ts": where("plain"),
      "src/where.server.ts": where("server"),
      "src/where_edge.ts": where("edge"),
      "src/barrel.ts": 'export * from "./where.js";',
      "src/main.ts": `import { where } from "${from}";\nconsole.log(where());`,
      "tsconfig.json": tsconfig({ moduleSuffixes, module: "preserve" }),
    });

  test.each([
    [[".server", ""], "./where", "where.server.ts"],
    [[".server", ""], "./where.js", "where.server.ts"],
    [[".absent", "_edge", ".server"], "./barrel.js", "where_edge.ts"],
  ])("%j keeps a call through %s, since %s may run", async (suffixes, from, variant) => {
    jest.spyOn(console, "warn").mockImplementation(() => {});
    const project = projectWith(suffixes, from);
    const { code, warnings } = compile(project);
    expect(code).toContain("console.log(where())");
    expect(warnings).toMatchObject([{ code: "call-not-inlined", message: expect.stringContaining(variant) }]);
    if (!suffixes.includes("")) return;
    expect((await tspc(project)).output).toContain(variant);
    expect(project.read("out/main.js")).toContain("console.log(where())");
  });

  test.each([[["", ".server"]], [[".absent", ""]]])("%j leads to the plain file, which is pasted", (suffixes) => {
    expect(compile(projectWith(suffixes, "./where")).code).toContain('console.log("plain")');
  });
});

describe("passPerPreset", () => {
  const exclaim = () => ({
    visitor: {
      StringLiteral({ node }) {
        if (node.value === "word") node.value += "!";
      },
    },
  });
  const ours = { plugins: [PLUGIN] };
  const other = { plugins: [exclaim] };

  test.each([
    ["in the last pass", { plugins: [exclaim], presets: [ours, TYPESCRIPT] }],
    ["in a middle pass", { plugins: [], presets: [TYPESCRIPT, ours, other] }],
    ["between two passes", { plugins: [], presets: [other, ours, TYPESCRIPT] }],
    ["in the first pass", { plugins: [PLUGIN], presets: [other, TYPESCRIPT] }],
  ])("with the plugin %s, every pass takes effect", (_, options) => {
    const project = createProject({
      "tsconfig.json": tsconfig(),
      "src/main.ts": `import { is } from "inline-ts";
        /** @inline */
        function twice(f: () => void): void { f(); f(); }
        twice(() => console.log("word", is<number>(1)));`,
    });
    expect(compile(project, { passPerPreset: true, ...options }).code).not.toContain("twice");
    expect(project.stdoutOf(["out/main.js"])).toBe("word! true\nword! true");
  });
});

test("under Angular's compiler, whose added files have no version, the plugin says that it cannot run", () => {
  const project = createProject({
    "tsconfig.json": tsconfig(),
    "src/app.ts": "export const a = 1;",
    "src/app.ngtypecheck.ts": "export {};",
    "angular.cjs": `const ts = require("typescript");
      const program = ts.createProgram(["src/app.ts", "src/app.ngtypecheck.ts"], { noLib: true, types: [] });
      program.getSourceFile("src/app.ts").version = "1";
      const patched = require("inline-ts/tsc")(program, undefined, {}, { ts });
      console.log(patched.getOptionsDiagnostics().map(({ messageText }) => messageText).join());`,
  });
  expect(project.stdoutOf(["angular.cjs"])).toContain("cannot run under Angular's compiler");
});
