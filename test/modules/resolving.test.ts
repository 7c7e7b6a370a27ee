import { positionOf } from "../../dist/core/src/diagnostics/span";
import { EACH, graphOf } from "./project";

const plugins = [{ transform: "inline-ts/tsc", transformProgram: true }];

test.each([
  ["./a", "a.ts"],
  ["./a.js", "a.ts"],
  ["./a.ts", "a.ts"],
  ["./a.js", "a.tsx"],
  ["./a.jsx", "a.tsx"],
  ["./a.mjs", "a.mts"],
  ["./a.cjs", "a.cts"],
  ["./a", "a.js"],
  ["./a.mjs", "a.mjs"],
  ["./a.service", "a.service.ts"],
  ["./a", "a/index.ts"],
  ["./a/", "a/index.tsx"],
  [".", "index.ts"],
  ["./my files/循环.js", "my files/循环.ts"],
])("%s finds %s", (specifier, file) => {
  expect(graphOf({ [file]: EACH }).follow(specifier, "each")).toBe(`${file}#each`);
});

test("of two files with one name, each language takes its own, and a file goes before a folder", () => {
  const project = graphOf({ "a.ts": EACH, "a.js": EACH, "a/index.ts": EACH, "main.js": "" });
  expect(project.follow("./a.js", "each")).toBe("a.ts#each");
  expect(project.follow("./a", "each")).toBe("a.ts#each");
  expect(project.follow("./a/", "each")).toBe("a/index.ts#each");
  expect(project.follow("./a.js", "each", "main.js")).toBe("a.js#each");
});

test.each([
  "./a.js?raw",
  "./a.json",
  "./types.js",
  "./types.d.ts",
  "./missing",
  "node:fs",
  "fs",
  "installed",
  "\0x",
  "",
])("%j is not followed", (specifier) => {
  const files = { "a.ts": EACH, "a.json": "{}", "types.d.ts": EACH, "node_modules/installed/index.js": EACH };
  expect(graphOf(files).follow(specifier, "each")).toBeUndefined();
});

describe("tsconfig", () => {
  test("paths, through extends, with comments and trailing commas", () => {
    const project = graphOf({
      "tsconfig.json": '\uFEFF// mine\r\n{ "extends": "./config/base", /* "x": */ }',
      "config/base.json": '{ "compilerOptions": { "paths": { "@/*": ["../none/*", "../src/*",], }, }, }',
      "src/each.ts": EACH,
      "main.ts": 'import { each } from "@/each.js";',
    });
    expect(project.follow("@/each.js", "each")).toBe("src/each.ts#each");
    expect(project.dependencies()).toEqual(["config/base.json", "src/each.ts", "tsconfig.json"]);
  });

  test("in UTF-16", () => {
    const tsconfig = Buffer.from('\uFEFF{ "compilerOptions": { "baseUrl": "src" } }', "utf16le");
    expect(graphOf({ "tsconfig.json": tsconfig, "src/a.ts": EACH }).follow("a", "each")).toBe("src/a.ts#each");
  });

  test("the one that the option names", () => {
    const aliasing = (file) => ({ compilerOptions: { paths: { x: [file] } } });
    const files = { "tsconfig.json": aliasing("./a"), "other.json": aliasing("./b"), "a.ts": EACH, "b.ts": EACH };
    expect(graphOf(files, { options: { tsconfig: "other.json" } }).follow("x", "each")).toBe("b.ts#each");
  });

  test("one that only lists references leaves a file to the project that includes it", () => {
    const project = graphOf({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": { include: ["tools"] },
      "tsconfig.app.json": { include: ["src"], compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/each.ts": EACH,
      "src/main.ts": "",
    });
    expect(project.follow("@/each", "each", "src/main.ts")).toBe("src/each.ts#each");
  });

  test.each([
    ['{\n  "compilerOptions": {\n    "strict": true\n    "paths": {}\n  }\n}', 4, "',' expected"],
    ['{\n  "compilerOptions": {', 2, "'}' expected"],
    ['{\n  "extends": "./missing"\n}', 2, "missing"],
    ['{\n  "extends": "./tsconfig.json"\n}', 2, "Circularity"],
    ['{ "compilerOptions": {\n\n  "paths": { "a/*/*": ["./*"] } } }', 3, "at most one"],
  ])("a mangled one is an error at its place: %j", (tsconfig, line, words) => {
    const project = graphOf({ "tsconfig.json": tsconfig });
    const view = project.view("main.ts", 'import { outer } from "inline-ts";\nimport { each } from "@/each";');
    expect(view.mayNeedWork()).toBe(true);
    const [{ text, span }] = view.problems();
    expect(text).toMatchObject({ code: "syntax-error", message: expect.stringContaining(words) });
    expect([project.short(span.source.file), positionOf(span.source, span.start).line]).toEqual([
      "tsconfig.json",
      line,
    ]);
  });
});

describe("packages", () => {
  test("imports, and the package's own name", () => {
    const manifest = { name: "app", imports: { "#lib/*": "./src/*.js" }, exports: { "./each": "./src/each.js" } };
    const project = graphOf({ "package.json": manifest, "src/each.ts": EACH });
    expect(project.follow("#lib/each", "each")).toBe("src/each.ts#each");
    expect(project.follow("app/each", "each")).toBe("src/each.ts#each");
  });

  test("imports that name the project's own output", () => {
    const project = graphOf({
      "package.json": { imports: { "#lib/*": "./dist/*.js" } },
      "tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "dist", plugins } },
      "src/each.ts": EACH,
      "src/main.ts": "",
    });
    expect(project.follow("#lib/each", "each", "src/main.ts")).toBe("src/each.ts#each");
    project.write({ "dist/each.js": EACH });
    expect(project.follow("#lib/each", "each", "src/main.ts")).toBe("src/each.ts#each");
  });

  test("a linked workspace, by the importer's format", () => {
    const project = graphOf({
      "lib/package.json": { name: "lib", exports: { import: "./esm.ts", require: "./cjs.ts" } },
      "lib/esm.ts": EACH,
      "lib/cjs.ts": EACH,
      "main.cts": "",
    });
    project.link("lib", "node_modules/lib");
    expect(project.follow("lib", "each")).toBe("lib/esm.ts#each");
    expect(project.follow("lib", "each", "main.cts")).toBe("lib/cjs.ts#each");
    expect(project.follow("lib/esm.ts", "each")).toBeUndefined();
  });

  describe("the output of another project", () => {
    function workspace({ references = [{ path: "lib" }], libraryPlugins = plugins, isBuilt = true }) {
      const project = graphOf({
        "tsconfig.json": { references, compilerOptions: { plugins } },
        "lib/package.json": { name: "lib", exports: "./dist/index.js" },
        "lib/tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "dist", plugins: libraryPlugins } },
        "lib/src/index.ts": EACH,
        ...(isBuilt && { "lib/dist/index.js": EACH, "lib/dist/index.d.ts": "" }),
      });
      project.link("lib", "node_modules/lib");
      return project;
    }

    test.each([true, false])("stands for the source of a referenced one (built: %s)", (isBuilt) => {
      const project = workspace({ isBuilt });
      expect(project.follow("lib", "each")).toBe("lib/src/index.ts#each");
      expect(project.follow("./lib/dist/index.js", "each")).toBe("lib/src/index.ts#each");
      expect(project.view().sourceAt(project.at("lib/dist/index.d.ts")).file).toBe(project.at("lib/src/index.ts"));
    });

    test("is not followed if it has no hidden exports, although it kept its tags", () => {
      expect(workspace({ references: [] }).follow("lib", "each")).toBeUndefined();
      expect(workspace({ libraryPlugins: [] }).follow("lib", "each")).toBeUndefined();
    });
  });
});

describe("the host", () => {
  test("resolves, refuses, or leaves it to us", () => {
    const host = (at) => ({
      resolve: (name) => ({ alias: at("a.ts"), "./a": null, "./a.js": { external: true } })[name],
    });
    const project = graphOf({ "a.ts": EACH }, { host });
    expect(["alias", "./a", "./a.js", "./a.ts"].map((specifier) => project.follow(specifier, "each"))).toEqual([
      "a.ts#each",
      undefined,
      undefined,
      "a.ts#each",
    ]);
  });

  test("may change its answer", () => {
    let answer = "a.ts";
    const project = graphOf({ "a.ts": EACH, "b.ts": EACH }, { host: (at) => ({ resolve: () => at(answer) }) });
    expect(project.follow("x", "each")).toBe("a.ts#each");
    answer = "b.ts";
    expect(project.follow("x", "each")).toBe("b.ts#each");
  });

  test("lends files that are not on the disk", () => {
    const host = (at) => ({ readFile: (file) => (file === at("virtual/a/index.ts") ? EACH : undefined) });
    expect(graphOf({}, { host }).follow("./virtual/a", "each")).toBe("virtual/a/index.ts#each");
  });

  test("says which files it compiles", () => {
    const project = graphOf(
      { "a.ts": EACH, "b.js": EACH },
      { host: () => ({ compiles: (file) => file.endsWith("ts") }) },
    );
    expect([project.follow("./a", "each"), project.follow("./b", "each")]).toEqual(["a.ts#each", undefined]);
  });
});

describe("a file's text has TypeScript's offsets", () => {
  const text = `#!/usr/bin/env node\n// größe 😀\n${EACH}`.replaceAll("\n", "\r\n");
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16 LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("%s", (_name, bytes) => {
    const view = graphOf({ "a.ts": bytes }).view();
    expect(view.resolveImport(view.source, "./a", "each").source.text).toBe(text);
  });
});

test("an id depends on the package's name and the path in it, not on the text or the checkout", () => {
  const idOf = (file, files = {}) => graphOf({ [file]: EACH, ...files }).view(file).source.id;
  expect(idOf("src/a.ts")).toMatch(/^[\da-f]{6}$/);
  expect(idOf("src/a.ts", { "src/a.ts": "", "src/package.json": { type: "commonjs" } })).toBe(idOf("src/a.ts"));
  expect(idOf("src/b.ts")).not.toBe(idOf("src/a.ts"));
  expect(idOf("src/a.ts", { "package.json": { name: "other" } })).not.toBe(idOf("src/a.ts"));
});

test("a `tsconfig` option that names no file is a warning where an import needs it", () => {
  const project = graphOf({ "a.ts": EACH }, { options: { tsconfig: "typo.json" } });
  const problemsOf = (specifier) => project.view("main.ts", `import { each } from "${specifier}";`).problems();
  expect(problemsOf("@/a")).toMatchObject([
    { text: { code: "tsconfig-not-found" }, span: { source: { file: project.at("typo.json") } } },
  ]);
  expect([...problemsOf("./a"), ...problemsOf("fs")]).toEqual([]);
});
