import { createProject } from "../support/packed";
import { COMMONJS, FOUND, GLOBALS, LOOPS, placesIn, SEARCH, sources, THROWN_AT, THROWS } from "./support/samples";
import { build, PLUGIN, tsconfig, tspc } from "./support/tspc";

describe("source maps", () => {
  test.each([
    [{ sourceMap: true }],
    [{ inlineSourceMap: true, inlineSources: true, module: "commonjs" }],
    [{ sourceMap: true, sourceRoot: "../src", incremental: true, newLine: "crlf", emitBOM: true }],
  ])("a stack trace names the defining file and the lambda's line, with %j", async (options) => {
    const manifest = "module" in options ? COMMONJS : {};
    const project = createProject({ ...sources(THROWS), ...manifest, "tsconfig.json": tsconfig(options) });
    await build(project);
    expect(placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]))).toEqual(THROWN_AT);
  });

  test.each([
    [{}, "", "../src/", false],
    [{ inlineSources: true }, "", "../src/", true],
    [{ sourceRoot: "https://example.com/code", inlineSources: true }, "https://example.com/code/", "", true],
    [{ mapRoot: "/maps" }, "", expect.stringMatching(/^\.\.\/.*\/src\/$/), false],
  ])("sources are named as tsc names them, with %j", async (options, sourceRoot, prefix, hasContents) => {
    const project = createProject({ ...sources(), "tsconfig.json": tsconfig({ sourceMap: true, ...options }) });
    await build(project);
    const map = JSON.parse(project.read("out/main.js.map"));
    const folder = map.sources[0].slice(0, -"main.ts".length);
    expect(folder).toEqual(prefix);
    expect(map).toMatchObject({ file: "main.js", sourceRoot, sources: [`${folder}main.ts`, `${folder}lib/loops.ts`] });
    expect(map.sourcesContent).toEqual(hasContents ? [SEARCH, LOOPS] : undefined);
  });
});

describe("compiler options", () => {
  const OLD = { ignoreDeprecations: "6.0" };

  test.each([
    [{ isolatedModules: true }],
    [{ verbatimModuleSyntax: true, erasableSyntaxOnly: true }],
    [{ module: "preserve", isolatedDeclarations: true, declaration: true, removeComments: true }],
    [{ ...OLD, target: "es5", module: "commonjs", downlevelIteration: true }],
    [{ ...OLD, target: "es2015", module: "umd", moduleResolution: "node10" }],
  ])("a non-local return across files, with %j", async (options) => {
    const manifest = "target" in options ? COMMONJS : {};
    const project = createProject({ ...sources(), ...manifest, "tsconfig.json": tsconfig(options) });
    await build(project);
    expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
  });

  test("a loop's closures stay apart when the target has no let", async () => {
    const main = `import { each } from "./lib/loops.js";
      const saved: (() => number)[] = [];
      function* later() { each([1, 2], (x) => { saved.push(() => x); }); yield saved.map((f) => f()).join(); }
      console.log(later().next().value);`;
    const options = { ...OLD, target: "es5", lib: ["es2015"], module: "commonjs", downlevelIteration: true };
    const project = createProject({ ...sources(main), ...COMMONJS, "tsconfig.json": tsconfig(options) });
    await build(project);
    expect(project.stdoutOf(["out/main.js"])).toBe("1,2");
  });

  test("with no const enum, an import that only properties are read from stays, and one of types goes", async () => {
    const main = `import { each } from "./lib/loops.js";
      import whole, { named as renamed } from "./values.js";
      import * as all from "./values.js";
      import { shape } from "./types.js";
      namespace Space { export const inner = { n: 4 }; }
      namespace User { import alias = Space.inner; export const n = alias.n; }
      const typed: typeof shape.n = 5;
      each([whole.n, renamed.n, all.third.n, User.n, typed], (n) => console.log(n));`;
    const project = createProject({
      ...sources(main),
      "src/values.ts": "export default { n: 1 }; export const named = { n: 2 }, third = { n: 3 };",
      "src/types.ts": 'export const shape = { n: 0 }; console.log("loaded");',
      "tsconfig.json": tsconfig({}),
    });
    await build(project);
    expect(project.stdoutOf(["out/main.js"])).toBe("1\n2\n3\n4\n5");
  });

  test.each(["const enum", "const /* spaced */ enum", "const // apart\nenum"])(
    "a member of a declared %j is folded in a rewritten file",
    async (keywords) => {
      const main = `import { each } from "./lib/loops.js";
        const level = Level.High;
        each([level], (n) => console.log(n));`;
      const levels = `declare ${keywords} Level { High = 7 }`;
      const project = createProject({ ...sources(main), "src/levels.d.ts": levels, "tsconfig.json": tsconfig({}) });
      await build(project);
      expect(project.stdoutOf(["out/main.js"])).toBe("7");
    },
  );

  test("a const enum that an unrelated module makes global is folded in a rewritten file", async () => {
    const project = createProject({
      ...sources('import { each } from "./lib/loops.js";\neach([Level.High], (n) => console.log(n));'),
      "src/far/levels.ts": "declare global { const enum Level { High = 7 } }\nexport {};",
      "tsconfig.json": tsconfig({}),
    });
    await build(project);
    expect(project.stdoutOf(["out/main.js"])).toBe("7");
  });

  test("outFile joins scripts, and its map leads to each", async () => {
    const options = { ...OLD, module: "none", moduleResolution: "classic", outDir: undefined, outFile: "out/all.js" };
    const project = createProject({
      ...COMMONJS,
      "src/globals.d.ts": GLOBALS,
      "src/a.ts": `/** @inline */\nfunction twice(f: () => void): void { f(); f(); }\ntwice(() => console.log("a"));\n`,
      "src/b.ts": `const later = twice;\nlater(() => console.log("b"));\nconsole.log(new Error().stack);\n`,
      "tsconfig.json": tsconfig({ ...options, sourceMap: true, declaration: true }),
    });
    await build(project);
    const stdout = project.stdoutOf(["--enable-source-maps", "out/all.js"]);
    expect(stdout).toMatch(/^a\na\nb\nb\nError\n.*src\/b\.ts:3:13/);
    expect(project.read("out/all.js")).not.toContain("twice(()");
    expect(project.read("out/all.d.ts")).toContain("declare function twice");
  });

  test.each(["react-jsx", "preserve"])("JSX in a body and in a lambda, with jsx: %s", async (jsx) => {
    const project = createProject({
      "node_modules/view/package.json": '{ "type": "module", "exports": { "./jsx-runtime": "./jsx.js" } }',
      "node_modules/view/jsx.js": "export const jsx = (tag, { children }) => `<${tag}>${children}</${tag}>`;",
      "node_modules/view/jsx.d.ts": "export namespace JSX { interface IntrinsicElements { [tag: string]: any } }",
      "src/globals.d.ts": GLOBALS,
      "src/lib/loops.ts": LOOPS,
      "src/main.tsx": `import { each } from "./lib/loops.js";
        /** @inline */
        function bold(f: () => unknown) { const x = f(); return <b>{x}</b>; }
        each([1], () => console.log(<p>{bold(() => <i>x</i>)}</p>));`,
      "tsconfig.json": tsconfig({ jsx, jsxImportSource: "view" }),
    });
    await build(project);
    const output = project.read(jsx === "preserve" ? "out/main.jsx" : "out/main.js");
    expect(output).not.toMatch(/\b(bold|each)\(/);
    if (jsx === "preserve") expect(output).toContain("<i>x</i>");
    else expect(project.stdoutOf(["out/main.js"])).toBe("<p><b><i>x</i></b></p>");
  });

  test("paths resolve as tsc resolves them, from an extended tsconfig with comments", async () => {
    const project = createProject({
      ...sources(SEARCH.replace("./lib/", "@lib/")),
      "config/base.json": '{ /* shared */ "compilerOptions": { "paths": { "@lib/*": ["../src/lib/*"], }, }, }',
      "tsconfig.json": tsconfig({ module: "commonjs" }, { extends: "./config/base.json" }),
      ...COMMONJS,
    });
    await build(project);
    project.link("out/lib", "out/node_modules/@lib");
    expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
  });

  test("a file that needs nothing, JSON too, is written as plain tsc writes it, and all outputs are listed", async () => {
    const options = { sourceMap: true, declaration: true, resolveJsonModule: true, listEmittedFiles: true };
    const project = createProject({
      ...sources(),
      "src/other.ts": 'import data from "./data.json" with { type: "json" };\nexport enum E { A = data.a }\n',
      "src/data.json": '{ "a": 1 }',
      "tsconfig.json": tsconfig({ ...options, plugins: [] }),
    });
    const read = () => ["other.js", "other.js.map", "data.json"].map((name) => project.read(`out/${name}`));
    const plain = [await tspc(project), read()];
    project.write({ "tsconfig.json": tsconfig(options) });
    expect([await tspc(project), read()]).toEqual(plain);
    expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
  });

  test("an output that cannot be written is an error", async () => {
    const project = createProject({ ...sources(), "out/main.js/in-the-way": "", "tsconfig.json": tsconfig() });
    const { status, output } = await tspc(project);
    expect(output).toMatch(/^error TS5033: Could not write file '.*main\.js'/);
    expect(status).toBe(2);
  });
});

describe("files as people save them", () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

  test.each([
    ["a byte-order mark and CRLF", (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", utf16],
    ["big-endian UTF-16", (text: string) => utf16(text).swap16()],
  ])("%s", async (_name, save) => {
    const project = createProject({
      ...sources(),
      "src/main.ts": save(THROWS),
      "src/lib/loops.ts": save(LOOPS),
      "tsconfig.json": tsconfig({ sourceMap: true }),
    });
    await build(project);
    expect(project.read("out/main.js")).not.toMatch(/\beach\(/);
    expect(placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]))).toEqual(THROWN_AT);
  });

  test("a shebang, and names with spaces, signs and other scripts", async () => {
    const project = createProject({
      ...COMMONJS,
      "src/globals.d.ts": GLOBALS,
      "src/c# 循环/loops.ts": LOOPS.replaceAll("step", "步长"),
      "src/main.ts": `#!/usr/bin/env node\n${SEARCH.replace("./lib/", "./c# 循环/")}`,
      "tsconfig.json": tsconfig({ sourceMap: true }),
    });
    await build(project);
    expect(project.read("out/main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(JSON.parse(project.read("out/main.js.map")).sources).toEqual(["../src/main.ts", "../src/c# 循环/loops.ts"]);
    expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
  });
});

describe("other ts-patch plugins", () => {
  const TYPE_OF = `module.exports = (program, _config, { ts }) => (context) => (file) => {
    const checker = program.getTypeChecker();
    const visit = (node) => ts.isCallExpression(node) && node.expression.text === "typeOf"
      ? ts.factory.createStringLiteral(checker.typeToString(checker.getTypeAtLocation(node.arguments[0])))
      : ts.visitEachChild(node, visit, context);
    return visit(file);
  };`;
  const REBUILD = `module.exports = (program, host, _config, { ts }) =>
    ts.createProgram(program.getRootFileNames(), program.getCompilerOptions(), host);`;
  const typeOf = { transform: "./type-of.cjs" };
  const rebuild = { transform: "./rebuild.cjs", transformProgram: true };

  test.each([
    ["a source transformer that asks the checker", [typeOf, PLUGIN]],
    ["a program transformer before ours", [rebuild, PLUGIN, typeOf]],
    ["a program transformer after ours", [PLUGIN, rebuild, typeOf]],
  ])("%s", async (_name, plugins) => {
    const project = createProject({
      ...sources(`${SEARCH}
        declare function typeOf(value: unknown): string;
        const names = ["a"];
        each([1], () => console.log(typeOf(names)));`),
      "type-of.cjs": TYPE_OF,
      "rebuild.cjs": REBUILD,
      "tsconfig.json": tsconfig({ plugins }),
    });
    await build(project);
    expect(project.stdoutOf(["out/main.js"])).toBe(`${FOUND}\nstring[]`);
  });
});

test("a language service emits expanded code and keeps the versions of its files", () => {
  const project = createProject({
    ...sources(),
    "tsconfig.json": tsconfig(),
    "serve.cjs": `const ts = require("ts-patch/compiler");
      const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(__dirname + "/tsconfig.json", {}, ts.sys);
      const service = ts.createLanguageService({
        ...ts.sys,
        useCaseSensitiveFileNames: () => true,
        getCompilationSettings: () => options,
        getScriptFileNames: () => fileNames,
        getScriptVersion: () => "1",
        getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file)),
        getDefaultLibFileName: ts.getDefaultLibFilePath,
      });
      const program = service.getProgram();
      for (const file of fileNames) {
        for (const { name, text } of service.getEmitOutput(file).outputFiles) ts.sys.writeFile(name, text);
      }
      console.log(service.getProgram() === program);`,
  });
  expect(project.stdoutOf(["serve.cjs"])).toBe("true");
  expect(project.stdoutOf(["out/main.js"])).toBe(FOUND);
});
