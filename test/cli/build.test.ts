import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { binOf, createProject, userEnvironment } from "../support/packed";
import { app, copiesIn, inlineTs, MAIN, plugin, tsconfig, TWICE } from "./support";

test("it builds in silence from a subfolder, with no plugin entry, where the project's TypeScript has no API", () => {
  const project = createProject({ ...app, "tsconfig.json": tsconfig({ declaration: true, sourceMap: true }) });
  fs.rmSync(project.path("node_modules/typescript"));
  project.write({
    "node_modules/typescript/package.json": '{ "name": "typescript", "version": "7.0.0" }',
    "node_modules/typescript/index.js": 'throw new Error("loaded");',
  });
  expect(inlineTs(project, "build", { cwd: "src" })).toMatchObject({ status: 0, output: "" });
  expect(copiesIn(project.read("out/main.js"))).toBe(2);
  expect(project.read("out/twice.d.ts")).toContain("twice(f: () => void): void");
  expect(JSON.parse(project.read("out/main.js.map")).sources).toContain("../src/main.ts");
});

test("it shows TypeScript's errors and its own together, and keeps to noEmitOnError", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({ noEmitOnError: true }),
    "src/a.ts": 'export const n: number = "one";\n/** @inline */\nexport function keep(f: () => void) { return [f]; }',
  });
  const { status, stdout } = inlineTs(project, "build");
  expect(stdout).toContain("src/a.ts:1:14 error TS2322: ");
  expect(stdout).toContain("src/a.ts:3:47 error inline-parameter-escapes: ");
  expect(stdout).toContain("Found 2 errors.");
  expect(status).toBe(1);
  expect(project.exists("out")).toBe(false);
});

test("options come from the plugin entry, and flags override them, in an incremental build too", () => {
  const plugins = [plugin({ budget: "1b", report: true })];
  const project = createProject({
    ...app,
    "src/main.ts": MAIN.replace("every copy", "every copy".repeat(10)),
    "tsconfig.json": tsconfig({ incremental: true, plugins }),
  });
  const refused = inlineTs(project, "build");
  expect(refused.stdout).toMatch(/src\/main.ts:3:1 error budget-exceeded.*inline-ts size report/s);
  expect(refused.status).toBe(1);
  expect(inlineTs(project, "build --mode required --budget 1kb --no-report")).toMatchObject({ status: 0, output: "" });
  expect(copiesIn(project.read("out/main.js"))).toBe(1);
});

test("the tsconfig's other transformers run on the expanded code", () => {
  const shout = `module.exports = (program, { word }, { ts }) => (context) => (file) => {
    const visit = (node) => ts.isStringLiteral(node) && node.text.startsWith("a line")
      ? ts.factory.createStringLiteral(word) : ts.visitEachChild(node, visit, context);
    return visit(file);
  };`;
  const plugins = [{ transform: "./shout.cjs", word: "HEY" }];
  const project = createProject({ ...app, "shout.cjs": shout, "tsconfig.json": tsconfig({ plugins }) });
  expect(inlineTs(project, "build").status).toBe(0);
  expect(project.read("out/main.js").match(/HEY/g)).toHaveLength(2);
});

test("referenced projects are built too, and one report covers them all", () => {
  const project = createProject({
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/twice.ts": `const seen = { calls: 0 };\n${TWICE.replace("f();", "seen.calls++; f();")}`,
    "tsconfig.json": tsconfig({}, { include: ["src"], references: [{ path: "lib" }] }),
    "src/main.ts": MAIN.replace("./twice.js", "../lib/out/twice.js"),
  });
  expect(inlineTs(project, "build --report=size.json")).toMatchObject({ status: 0, output: "" });
  expect(copiesIn(project.read("out/main.js"))).toBe(2);
  expect(copiesIn(project.stdoutOf(["out/main.js"]))).toBe(2);
  const built = JSON.parse(project.read("size.json"));
  expect(built.files.map(({ file }: { file: string }) => file).sort()).toEqual(["lib/src/twice.ts", "src/main.ts"]);
  expect(JSON.parse(inlineTs(project, "report --json").stdout)).toEqual(built);
});

test("--watch follows an inlined body, rewrites the report, and outlives a wrong option", async () => {
  const project = createProject(app);
  const watcher = spawn(process.execPath, [binOf("inline-ts"), "build", "--watch", "--report=size.json"], {
    cwd: project.root,
    env: userEnvironment(),
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 100_000,
  });
  const closed = once(watcher, "close");
  const chunks = watcher.stdout[Symbol.asyncIterator]();
  async function buildAfter(edit: () => void) {
    edit();
    let output = "";
    while (!output.includes("Watching for file changes")) {
      const { done, value } = await chunks.next();
      if (done) throw new Error(`The watcher ended after:\n${output}`);
      output += value;
    }
    return output;
  }

  try {
    expect(await buildAfter(() => {})).toContain("Found 0 errors");
    await buildAfter(() => project.edit("src/twice.ts", "f();", "f(); f();"));
    expect(copiesIn(project.read("out/main.js"))).toBe(3);
    expect(JSON.parse(project.read("size.json")).functions[0].sites[0].lambdaCopies).toBe(3);

    const typo = tsconfig({ plugins: [plugin({ mood: "all" })] });
    expect(await buildAfter(() => project.write({ "tsconfig.json": typo }))).toMatch(/`mode`.*Found 1 error/s);
    expect(copiesIn(project.read("out/main.js"))).toBe(3);
    expect(await buildAfter(() => project.edit("tsconfig.json", "mood", "mode"))).toContain("Found 0 errors");
  } finally {
    watcher.kill();
    await chunks.return!();
    await closed;
  }
});
