import path from "node:path";
import { inspect } from "node:util";
import * as babel from "@babel/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { createProject, type Project } from "../support/packed";
import {
  COMMONJS,
  FOUND,
  LOOPS,
  ONE_WARNING,
  placesIn,
  SEARCH,
  sources,
  THROWN_AT,
  THROWS,
  TWO_ERRORS,
} from "./support/samples";

const PLUGINS = ["module:inline-ts/babel"];
const TYPESCRIPT = "@babel/preset-typescript";
const ES5 = ["@babel/preset-env", { targets: "ie 11" }];
const TWICE = "/** @inline */\nfunction twice(f) { f(); f(); }\ntwice(() => console.log(1));\nexport {};\n";

const optionsOf = (project: Project, more = {}) => ({
  cwd: project.root,
  configFile: false,
  plugins: PLUGINS,
  presets: [TYPESCRIPT],
  ...more,
});

const compile = (project: Project, file: string, more = {}) =>
  babel.transformFileSync(project.path(file), optionsOf(project, more));

/** Builds the two files of a sample into `out`, naming the sources as Babel's command does. */
function build(project: Project, more = {}) {
  for (const name of ["main", "lib/loops"]) {
    const sourceFileName = path.posix.relative(path.posix.dirname(`out/${name}`), `src/${name}.ts`);
    project.write({ [`out/${name}.js`]: compile(project, `src/${name}.ts`, { sourceFileName, ...more }).code });
  }
}

function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

afterEach(() => jest.restoreAllMocks());

describe("diagnostics", () => {
  test("all of a file's errors are thrown together, with no stack trace", () => {
    const error = thrownBy(() => compile(createProject(sources(TWO_ERRORS)), "src/main.ts"));
    expect(error.message.match(/src\/main\.ts:\d+:\d+ error [\w-]+/g)).toEqual([
      "src/main.ts:4:14 error inline-parameter-escapes",
      "src/main.ts:5:16 error needs-crossinline",
    ]);
    expect(error.diagnostics).toMatchObject([{ line: 4 }, { line: 5 }]);
    expect(inspect(error)).toContain("saved.push(a);");
    expect(inspect(error)).not.toMatch(/^\s+at /m);
  });

  test("a warning is shown, and is in the metadata", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation();
    const project = createProject(sources(ONE_WARNING));
    const { diagnostics } = compile(project, "src/main.ts").metadata.inlineTs;
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^src\/main\.ts:3:13 warning call-not-inlined: /)]]);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: "call-not-inlined", severity: "warn", file: project.path("src/main.ts") }),
    );
  });

  test("a syntax error in an imported file names that file", () => {
    const project = createProject(sources());
    project.edit("src/lib/loops.ts", "f(xs[i]);", "f(xs[i];");
    expect(thrownBy(() => compile(project, "src/main.ts")).message).toContain("src/lib/loops.ts:7:52");
  });

  test.each([
    [{ exlude: [] }, /exlude.*exclude/],
    [{ library: true }, /inline-ts build --library/],
  ])("%j is refused, with the way out", (options, message) => {
    const plugins = [[PLUGINS[0], options]];
    const error = thrownBy(() => compile(createProject(sources()), "src/main.ts", { plugins }));
    expect(error.message).toMatch(message);
    expect(inspect(error)).not.toMatch(/^\s+at /m);
  });
});

describe("dependencies", () => {
  test("each result has its own, also when transforms take turns", async () => {
    const project = createProject({ ...sources(), "src/other.ts": "export const one = 1;" });
    const slow = () => ({ post: () => new Promise((resolve) => setTimeout(resolve, 5)), visitor: {} });
    const options = optionsOf(project, { plugins: [...PLUGINS, slow] });
    const [main, other] = await Promise.all(
      ["src/main.ts", "src/other.ts"].map((file) => babel.transformFileAsync(project.path(file), options)),
    );
    expect(main.metadata.inlineTs.dependencies).toContain(project.path("src/lib/loops.ts"));
    expect(other.metadata.inlineTs.dependencies).not.toContain(project.path("src/lib/loops.ts"));
    for (const { externalDependencies, metadata } of [main, other]) {
      expect([...externalDependencies]).toEqual(metadata.inlineTs.dependencies);
    }
  });

  test("a plugin that stays loaded sees an edited body, and a file that was missing", () => {
    const { "src/lib/loops.ts": loops, ...rest } = sources(THROWS);
    const project = createProject(rest);
    const options = optionsOf(project);
    const compileMain = () => babel.transformFileSync(project.path("src/main.ts"), options).code;
    expect(compileMain()).toContain("each(");
    project.write({ "src/lib/loops.ts": loops });
    expect(compileMain()).toContain("from the body");
    project.edit("src/lib/loops.ts", "from the body", "from the BODY");
    expect(compileMain()).toContain("from the BODY");
  });
});

describe("source maps", () => {
  test.each([
    ["ESM", [TYPESCRIPT], {}],
    ["ES5", [ES5, TYPESCRIPT], COMMONJS],
  ])("a stack trace names the defining file and the lambda's line, in %s", (_name, presets, manifest) => {
    const project = createProject({ ...sources(THROWS), ...manifest });
    build(project, { presets, sourceMaps: "inline" });
    expect(project.read("out/main.js")).not.toMatch(/\beach\)?\(/);
    expect(placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]))).toEqual(THROWN_AT);
  });

  test("a byte-order mark and CRLF move no position", () => {
    const save = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const project = createProject({ "src/main.ts": save(THROWS), "src/lib/loops.ts": save(LOOPS) });
    build(project, { sourceMaps: "inline" });
    expect(placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]))).toEqual(THROWN_AT);
  });

  test("the map has the text of each source, under sourceRoot", () => {
    const { map } = compile(createProject(sources()), "src/main.ts", { sourceMaps: true, sourceRoot: "/code" });
    expect(map).toMatchObject({
      sourceRoot: "/code",
      sources: ["main.ts", "lib/loops.ts"],
      sourcesContent: [SEARCH, LOOPS],
    });
  });

  test("a coverage plugin gets the map although Babel makes none", () => {
    const project = createProject(sources());
    const seenWith = (sourceMaps: boolean) => {
      let seen;
      const coverage = () => ({ post: (file) => void (seen = file.inputMap.sourcemap) });
      compile(project, "src/main.ts", { plugins: [...PLUGINS, coverage], sourceMaps });
      return seen;
    };
    expect(seenWith(false).sourcesContent).toEqual([SEARCH, LOOPS]);
    expect(seenWith(false)).toEqual(seenWith(true));
  });

  test("the map of an earlier tool is followed, and its comment is not repeated", () => {
    const project = createProject(sources());
    const original = `\n\n\n${THROWS}`;
    const earlier = { plugins: [], filename: "page.ts", sourceMaps: "inline" };
    project.write({ "src/main.js": babel.transformSync(original, optionsOf(project, earlier)).code });
    const { code, map } = compile(project, "src/main.js", { sourceMaps: true });
    const placeOf = (text: string) => {
      const lines = code.slice(0, code.indexOf(text)).split("\n");
      return originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
    };
    expect(placeOf('"from the lambda"')).toMatchObject({ source: "page.ts", line: 11 });
    expect(placeOf('"from the body"')).toMatchObject({ source: "lib/loops.ts", line: 6 });
    expect(code).not.toContain("sourceMappingURL");
  });
});

describe("neighbours", () => {
  test("a plugin listed before ours sees the expanded code, with its scopes", () => {
    const called = [];
    const spy = () => ({
      visitor: {
        CallExpression: ({ node, scope }) => void called.push(node.callee.name && scope.hasBinding(node.callee.name)),
      },
    });
    compile(createProject(sources()), "src/main.ts", { plugins: [spy, ...PLUGINS] });
    expect(called.filter((isBound) => isBound !== undefined)).toEqual([true, true]);
  });

  test("the React preset's automatic runtime, with its pragma", () => {
    const project = createProject({
      ...sources(),
      "node_modules/view/package.json": '{ "type": "module", "exports": { "./jsx-runtime": "./jsx.js" } }',
      "node_modules/view/jsx.js": "export const jsx = (tag, { children }) => `<${tag}>${children}</${tag}>`;",
      "src/page.tsx": `/** @jsxImportSource view */
        import { each } from "./lib/loops.js";
        each(["a", "b"], (word) => console.log(<b>{word}</b>));`,
    });
    build(project);
    const presets = [["@babel/preset-react", { runtime: "automatic" }], TYPESCRIPT];
    project.write({ "out/page.js": compile(project, "src/page.tsx", { presets }).code });
    expect(project.read("out/page.js")).not.toContain("each(");
    expect(project.stdoutOf(["out/page.js"])).toBe("<b>a</b>\n<b>b</b>");
  });

  test("a file that needs nothing comes out as without the plugin", () => {
    const project = createProject({ "a.ts": "// note\nexport enum A { B }\n" });
    const { code, map, metadata } = compile(project, "a.ts", { sourceMaps: true });
    const plain = compile(project, "a.ts", { sourceMaps: true, plugins: [] });
    expect({ code, map }).toEqual({ code: plain.code, map: plain.map });
    expect(metadata.inlineTs.diagnostics).toEqual([]);
  });
});

describe("ways to call Babel", () => {
  const EXPANDED = /^\s*console\.log\(1\);\s*console\.log\(1\);\s*export \{\};$/;

  test("code with no file name", () => {
    expect(babel.transformSync(TWICE, optionsOf(createProject(), { presets: [] })).code).toMatch(EXPANDED);
  });

  test.each([
    ["object", []],
    ["undefined", [["@babel/preset-env", { targets: "node 20" }]]],
  ])("in a file with no import or export, a plain call's this stays %s with the presets %j", (kind, presets) => {
    jest.spyOn(console, "warn").mockImplementation();
    const script = "/** @inline */\nfunction kind() { return typeof this; }\nconsole.log(kind());";
    const project = createProject({ ...COMMONJS, "a.js": script });
    project.write({ "out.js": compile(project, "a.js", { presets }).code });
    expect(project.stdoutOf(["out.js"])).toBe(kind);
    expect(project.read("out.js").includes("log(kind())")).toBe(kind === "object");
  });

  test("a body sees the bindings of a CommonJS module with a top-level using", () => {
    const project = createProject({
      ...COMMONJS,
      "a.js": `using held = { [Symbol.dispose]() {}, value: 1 };
        class Private {}
        /** @inline */ export function peek() { return held.value + Private.name; }`,
      "b.js": 'import { peek } from "./a.js"; console.log(peek());',
    });
    const presets = [
      ["@babel/preset-env", { targets: "node 20", include: ["transform-explicit-resource-management"] }],
    ];
    for (const file of ["a.js", "b.js"]) project.write({ [`out/${file}`]: compile(project, file, { presets }).code });
    expect(project.read("out/b.js")).not.toContain("peek");
    expect(project.stdoutOf(["out/b.js"])).toBe("1Private");
  });

  test("a tree with no code", () => {
    const options = optionsOf(createProject(), { filename: "a.js" });
    expect(babel.transformFromAstSync(babel.parseSync(TWICE, options), undefined, options).code).toMatch(EXPANDED);
  });

  test("a tree that was edited after parsing keeps its edits", () => {
    const options = optionsOf(createProject(), { filename: "a.js" });
    const tree = babel.parseSync(TWICE, options);
    expect(babel.transformFromAstSync(tree, TWICE, options).code).toMatch(EXPANDED);
    babel.traverse(tree, { NumericLiteral: ({ node }) => void (node.value = 2) });
    expect(babel.transformFromAstSync(tree, TWICE, options).code).toMatch(/^console\.log\(2\);\s+console\.log\(2\);/m);
  });

  test("a configuration file, with the report at the end of the process", () => {
    const project = createProject({
      ...sources(`#!/usr/bin/env node\n${SEARCH}`),
      "babel.config.mjs": `import inline from "inline-ts/babel";
        export default { plugins: [[inline, { report: "sizes.json" }]], presets: ["${TYPESCRIPT}"] };`,
      "build.js": `import fs from "node:fs";
        import { transformFileAsync } from "@babel/core";
        for (const name of ["src/main", "src/lib/loops"]) {
          fs.writeFileSync(name + ".js", (await transformFileAsync(name + ".ts")).code);
        }`,
    });
    project.stdoutOf(["build.js"]);
    expect(project.read("src/main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(project.stdoutOf(["src/main.js"])).toBe(FOUND);
    expect(JSON.parse(project.read("sizes.json")).functions).toMatchObject([{ name: "each" }]);
  });
});

test("a syntax error in an imported file is a warning, so that a watcher learns of that file", () => {
  const project = createProject({
    "broken.ts": "/** @inline */\nexport function run(f: () => void) { f(; }\n",
    "main.ts": 'import { run } from "./broken";\nrun(() => console.log(1));\n',
  });
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const { code, externalDependencies } = compile(project, "main.ts");
  const [[warning]] = warn.mock.calls;
  warn.mockRestore();
  expect(warning).toMatch(/broken\.ts:2:\d+ warning syntax-error/);
  expect(code).toContain("run(");
  expect([...externalDependencies]).toContain(project.path("broken.ts"));
  expect(() => compile(project, "broken.ts")).toThrow();
});
