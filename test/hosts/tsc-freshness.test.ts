import fs from "node:fs";
import { createProject, type Files, type Project } from "../support/packed";
import { GLOBALS, placesIn, sources, THROWS } from "./support/samples";
import { build, PLUGIN, tsconfig, tspc, watch } from "./support/tspc";

const LIBRARY = {
  "index.ts": 'export { greet } from "./english.js";\nexport { isGuest } from "./guest.js";\n',
  "english.ts": `const word = "hello";
    /* @inline */
    export function greet(name: () => string): string { return word + " " + name(); }`,
  "french.ts": `const mot = "salut";
    /* @inline */
    export function greet(name: () => string): string { return mot + " " + name(); }`,
  "guest.ts": `import { is } from "inline-ts";
    interface Guest { name: string }
    /* @inline */
    export function isGuest(value: unknown): boolean { return is<Guest>(value); }`,
};

const main = (from: string) =>
  `import { greet, isGuest } from "${from}";\nconsole.log(greet(() => "Ada"), isGuest({ name: "Ada" }));\n`;

/** None but the barrel's changes a declaration file, so plain tsc would leave the caller as it is. */
const EDITS = [
  ["english.ts", '+ " " +', '+ ", " +', "hello, Ada true"],
  ["guest.ts", "name: string", "name: number", "hello, Ada false"],
  ["english.ts", "/* @inline */", "/* not now */", "hello, Ada false"],
  ["english.ts", "/* not now */", "/* @inline */", "hello, Ada false"],
  ["index.ts", "english", "french", "salut Ada false"],
];

const inFolder = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

async function expectEveryEditToShow(project: Project, library: string, output: string, rebuild: () => Promise<void>) {
  await rebuild();
  expect(project.stdoutOf([output])).toBe("hello Ada true");
  for (const [file, before, after, printed] of EDITS) {
    project.edit(`${library}/${file}`, before, after);
    await rebuild();
    const isCalled = /\bgreet\(/.test(project.read(output));
    expect([after, project.stdoutOf([output]), isCalled]).toEqual([after, printed, after.includes("not now")]);
  }
}

function watching(project: Project, ...args: string[]) {
  const watcher = watch(project, ...args);
  return { ...watcher, rebuild: async () => expect(await watcher.next()).toContain("Found 0 errors") };
}

describe("one project", () => {
  const single = (options = {}) =>
    createProject({
      ...inFolder("src/lib", LIBRARY),
      "src/globals.d.ts": GLOBALS,
      "src/main.ts": main("./lib/index.js"),
      "tsconfig.json": tsconfig({ declaration: true, ...options }),
    });

  test("--incremental", async () => {
    const project = single({ incremental: true });
    await expectEveryEditToShow(project, "src/lib", "out/main.js", () => build(project));
  });

  test("--watch", async () => {
    const project = single();
    const { rebuild, stop } = watching(project);
    await expectEveryEditToShow(project, "src/lib", "out/main.js", rebuild);
    stop();
  });

  test("a build with no change writes nothing, and one with an unrelated change leaves the callers", async () => {
    const project = single({ incremental: true });
    await build(project);
    fs.rmSync(project.path("out"), { recursive: true });
    await build(project);
    expect(project.exists("out")).toBe(false);
    project.edit("src/lib/french.ts", "salut", "bonjour");
    await build(project);
    expect([project.exists("out/lib/french.js"), project.exists("out/main.js")]).toEqual([true, false]);
  });

  test("a body that only moves changes the caller's map", async () => {
    const options = { incremental: true, declaration: true, sourceMap: true };
    const project = createProject({ ...sources(THROWS), "tsconfig.json": tsconfig(options) });
    await build(project);
    project.edit("src/lib/loops.ts", "let step", "\n\nlet step");
    await build(project);
    expect(placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]))).toContain("src/lib/loops.ts:8:30");
  });

  test("changing an option, or taking the plugin out, rebuilds", async () => {
    const project = createProject({ ...sources(THROWS), "tsconfig.json": tsconfig({ incremental: true }) });
    const calls = [];
    for (const plugins of [[PLUGIN], [{ ...PLUGIN, mode: "required" }], [PLUGIN], []]) {
      project.write({ "tsconfig.json": tsconfig({ incremental: true, plugins }) });
      await build(project);
      calls.push(/\beach\(/.test(project.read("out/main.js")));
    }
    expect(calls).toEqual([false, true, false, true]);
  });
});

describe("project references", () => {
  function workspace(libraryOptions = {}) {
    const project = createProject({
      ...inFolder("lib/src", LIBRARY),
      "lib/package.json": '{ "name": "lib", "type": "module", "exports": "./out/index.js" }',
      "lib/tsconfig.json": tsconfig({ composite: true, ...libraryOptions }),
      "app/src/globals.d.ts": GLOBALS,
      "app/src/main.ts": main("lib"),
      "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../lib" }] }),
    });
    project.link("lib", "node_modules/lib");
    return project;
  }

  test("--build", async () => {
    const project = workspace();
    await expectEveryEditToShow(project, "lib/src", "app/out/main.js", () => build(project, "--build", "app"));
  });

  test("--build --watch", async () => {
    const project = workspace({ declarationMap: true });
    const { rebuild, stop } = watching(project, "--build", "app");
    await expectEveryEditToShow(project, "lib/src", "app/out/main.js", rebuild);
    stop();
  });

  test("globals of a referenced project that is imported by its source", async () => {
    const project = workspace();
    project.write({
      "lib/src/session.ts": "export const enum Level { High = 7 }\ndeclare global { interface Session { id: string } }",
      "app/tsconfig.json": tsconfig(
        { composite: true, paths: { session: ["../lib/src/session.ts"] } },
        { references: [{ path: "../lib" }] },
      ),
      "app/src/first.ts": "/** @inline */ function one() { return 1; }\nexport const first = one();",
      "app/src/main.ts": 'import { Level } from "session";\nconsole.log(Level.High);',
    });
    await build(project, "--build", "app");
    expect(project.stdoutOf(["app/out/main.js"])).toBe("7");
  });

  const WRAPPER = `import { greet } from "lib";
    /* @inline */
    export function shout(name: () => string): string { return greet(name); }`;

  test.each([
    ["an inline function", WRAPPER],
    ["a barrel", 'export { greet as shout } from "lib";'],
  ])("an edit reaches a caller two projects away, through %s", async (_name, between) => {
    const project = workspace();
    project.write({
      "app/src/main.ts": between,
      "top/src/globals.d.ts": GLOBALS,
      "top/src/main.ts": 'import { shout } from "../../app/out/main.js";\nconsole.log(shout(() => "Ada"));',
      "top/tsconfig.json": tsconfig({}, { references: [{ path: "../app" }] }),
    });
    await build(project, "--build", "top");
    project.edit("lib/src/english.ts", '+ " " +', '+ ", " +');
    await build(project, "--build", "top");
    expect(project.read("top/out/main.js")).not.toMatch(/\b(shout|greet)\(/);
    expect(project.stdoutOf(["top/out/main.js"])).toBe("hello, Ada");
    expect((await tspc(project, "--build", "top", "--dry")).output.match(/is up to date/g)).toHaveLength(3);
  });

  test.each([
    ["has no plugin", []],
    ["excludes the file", [{ ...PLUGIN, exclude: "**/english.ts" }]],
  ])("a project that %s has no hidden exports, so its functions are called", async (_name, plugins) => {
    const project = workspace({ plugins });
    project.write({ "app/src/main.ts": 'import { greet } from "lib";\nconsole.log(greet(() => "Ada"));' });
    await build(project, "--build", "app");
    expect(project.stdoutOf(["app/out/main.js"])).toBe("hello Ada");
  });
});

test("JavaScript that tsc does not emit has no hidden exports, so its functions are called", async () => {
  const project = createProject({
    "vendor/greet.js": LIBRARY["english.ts"].replace(": () => string): string", ")"),
    "vendor/greet.d.ts": "export function greet(name: () => string): string;",
    "src/globals.d.ts": GLOBALS,
    "src/main.ts": 'import { greet } from "../vendor/greet.js";\nconsole.log(greet(() => "Ada"));',
    "tsconfig.json": tsconfig(),
  });
  await build(project);
  expect(project.stdoutOf(["out/main.js"])).toBe("hello Ada");
});

test("a library's data follows the option and the edits of an incremental build", async () => {
  const configure = (library: boolean) =>
    tsconfig({ composite: true, emitBOM: true, plugins: [{ ...PLUGIN, library }] });
  const project = createProject({
    ...inFolder("lib/src", LIBRARY),
    "lib/tsconfig.json": configure(false),
    "src/globals.d.ts": GLOBALS,
    "src/main.ts": main("lib"),
    "tsconfig.json": tsconfig({ incremental: true }),
    "node_modules/lib/package.json": '{ "name": "lib", "type": "module", "exports": "./out/index.js" }',
  });
  await build(project, "-p", "lib");
  project.write({ "lib/tsconfig.json": configure(true) });
  await expectEveryEditToShow(project, "lib/src", "out/main.js", async () => {
    await build(project, "-p", "lib");
    fs.cpSync(project.path("lib/out"), project.path("node_modules/lib/out"), { recursive: true });
    await build(project);
  });
});
