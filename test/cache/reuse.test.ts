// Which edits leave a caller's result as it is, and which must not.
import fs from "node:fs";
import { HostSession } from "../../dist/core/src/index";
import { EACH, graphOf } from "../modules/project";
import { createProject } from "../support/packed";
import { entriesOf } from "./entries";

const TSCONFIG = { compilerOptions: { strict: true, lib: ["es5"], types: [] }, include: ["*.ts"] };

/** Builds main.ts before and after an edit of other.ts, in one session. */
function afterEdit(main: string, before: string, after: string) {
  const project = graphOf({
    "tsconfig.json": TSCONFIG,
    "each.ts": EACH,
    "barrel.ts": 'export * from "./each"; export * from "./other";',
    "main.ts": main,
    "other.ts": before,
  });
  const session = new HostSession({ cache: "cache" }, { cwd: project.root });
  const build = () => session.transform(main, project.at("main.ts")).code;
  const results = () =>
    Object.entries(entriesOf(project.at("cache"))).filter(([file]) => fs.readFileSync(file).includes('"questions"'));
  const [first, entries] = [build(), JSON.stringify(results())];
  expect(first).not.toBe(main);
  project.write({ "other.ts": after });
  return { code: build(), isReused: JSON.stringify(results()) === entries };
}

test("an edit of an ordinary function does not expand its callers again", () => {
  const main = 'import { each } from "./each"; import { log } from "./other"; each([1], (x) => log(x));';
  expect(afterEdit(main, "export function log(x) {}", "export function log(y) {}").isReused).toBe(true);
});

test("nor a file that takes the namespace of a barrel which passes that function on", () => {
  const main = 'import * as all from "./barrel"; all.each([1], (x) => console.log(x, Object.keys(all)));';
  expect(afterEdit(main, "export function log(x) {}", "export function log(y) {}").isReused).toBe(true);
});

describe("an edit behind a reified type", () => {
  const main =
    'import { is } from "inline-ts"; import type { make } from "./other"; export const fits = is<ReturnType<typeof make>>(JSON.parse(""));';
  const narrowed = 'let v: string | number = ""; export const make = () => v; function other(): void { BODY }';

  test("needs no checker within a function that states its return type", () => {
    const text = "export function make(): string { return BODY; }";
    const { code, isReused } = afterEdit(main, text.replace("BODY", '"a"'), text.replace("BODY", '"longer"'));
    expect(code).toContain('"string"');
    expect(isReused).toBe(true);
  });

  test.each([
    ["the return type", "export function make(): BODY { throw 0; }", "string", "number"],
    ["a body that gives the return type", "export function make() { return BODY; }", '""', "1"],
    ["a body that ends a narrowing", narrowed, "", "v = 1;"],
  ])("counts in %s", (_, text, before, after) => {
    expect(afterEdit(main, text.replace("BODY", before), text.replace("BODY", after)).code).toContain('"number"');
  });
});

test("a host that reports no edits sees a far type's edit when it first compiles another file", async () => {
  const user =
    'import { is } from "inline-ts"; import type { Id } from "./near"; export const fits = is<Id>(JSON.parse(""));';
  const project = graphOf({
    "tsconfig.json": TSCONFIG,
    "main.ts": user,
    "second.ts": user,
    "near.ts": 'import type { Far } from "./far"; export type Id = Far;',
    "far.ts": "export type Far = string;",
  });
  const now = jest.spyOn(performance, "now").mockReturnValue(0);
  const session = new HostSession({}, { cwd: project.root });
  // With few known paths, every transform would look at all of them.
  session.transform(Array.from({ length: 20 }, (_, i) => `import "./absent${i}";`).join(""), project.at("crowd.ts"));
  for (const file of ["main.ts", "second.ts"]) {
    expect(session.transform(user, project.at(file)).code).toContain('"string"');
  }
  await Promise.resolve();
  project.write({ "far.ts": "export type Far = number;", "third.ts": user });
  expect(session.transform(user, project.at("third.ts")).code).toContain('"number"');
  now.mockRestore();
});

test("Vite's dev server expands a caller again when an edit elsewhere closes a cycle around it", () => {
  const project = createProject({
    "each.ts": "/** @inline */\nexport const each = (f) => f();\n",
    "main.ts": 'import { each } from "./each";\nimport "./near";\nexport function run() { each(() => run()); }\n',
    "near.ts": 'import "./far";',
    "far.ts": "export {};",
    "serve.js": `import fs from "node:fs";
      import path from "node:path";
      import inline from "inline-ts/vite";
      import { createServer } from "vite";
      let updated;
      const plugins = [inline(), { name: "done", hotUpdate: { order: "post", handler: () => void updated() } }];
      const start = () => createServer({ plugins, logLevel: "silent", server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false } });
      const codeOf = async (server) => (await server.transformRequest("/main.ts")).code.replace(/\\?t=\\d+/g, "");
      const warm = await start();
      const before = await codeOf(warm);
      await warm.transformRequest("/far.ts");
      fs.writeFileSync("far.ts", 'import "./main";');
      await new Promise((resolve) => {
        updated = resolve;
        warm.watcher.emit("all", "change", path.resolve("far.ts"));
        warm.watcher.emit("change", path.resolve("far.ts"));
      });
      const after = await codeOf(warm);
      await warm.close();
      const cold = await start();
      console.log(JSON.stringify([before, after, await codeOf(cold)]));
      await cold.close();`,
  });
  const [before, after, cold] = JSON.parse(project.stdoutOf(["serve.js"]));
  expect(cold).not.toBe(before);
  expect(after).toBe(cold);
});
