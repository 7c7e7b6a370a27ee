import fs from "node:fs";
import { binOf, createProject } from "../support/packed";
import { compilerOptions, faults, fixes, head, helpers, jump, options, sabotage } from "./cases";
import { Server } from "./tsserver.cjs";

const tsconfig = (...plugins) => JSON.stringify({ compilerOptions: { ...compilerOptions, plugins } });
const plugins = [{ transform: "inline-ts/tsc", transformProgram: true, ...options }, { name: "inline-ts/editor" }];

let project, server;
beforeAll(() => {
  project = createProject({
    "tsconfig.json": tsconfig(...plugins),
    "helpers.ts": helpers,
    "main.ts": "",
    "sabotage.cjs": sabotage,
  });
  // Editors name files as they were opened, and the engine by their real paths.
  const linked = createProject();
  fs.symlinkSync(project.root, linked.path("link"), "junction");
  server = new Server(linked.path("link"), { preload: project.path("sabotage.cjs") });
});
afterAll(() => server.close());

const ours = async (file = "main.ts") =>
  (await server.diagnostics(file)).filter(({ source }) => source === "inline-ts");
const codesOf = (diagnostics) => diagnostics.map(({ text, start }) => `${start.line} ${text.split(":")[0]}`);
async function check(text) {
  await server.type("main.ts", head + text);
  return ours();
}

test.each(Object.entries(faults))("%s shows on unsaved text", async (code, text) => {
  const found = await check(text);
  expect(codesOf(found)).toEqual([`4 ${code}`]);
  expect(found[0]).toMatchObject({
    category: /not-inlined|ignored/.test(code) ? "warning" : "error",
    text: expect.stringContaining("help: "),
  });
});

test("each call that stays has a warning of its own", async () => {
  const text = faults["call-not-inlined"];
  expect(codesOf(await check(`${text}\n${text}`))).toEqual(["4 call-not-inlined", "5 call-not-inlined"]);
});

test("each fix leaves a file that builds", async () => {
  const fixed = {};
  for (const [index, [before, title, after]] of fixes.entries()) {
    const [diagnostic] = await check(before);
    expect(await server.fixes("main.ts", diagnostic)).toEqual([{ title, text: head + after }]);
    expect(await server.request("getSupportedCodeFixes")).toContain(String(diagnostic.code));
    fixed[`fixed${index}.ts`] = head + after;
  }
  const built = createProject({ ...fixed, "helpers.ts": helpers, "tsconfig.json": tsconfig(...plugins) });
  expect(built.node([binOf("inline-ts"), "build"])).toMatchObject({
    status: 0,
    output: expect.not.stringMatching(/warn/),
  });
});

test.each([
  ["is recursive", "export function a<T>(x: unknown): boolean { return is<T>(x) || a<T>([x]); }"],
  ["cannot be marked", "keep(<T,>(x: unknown) => is<T>(x));"],
])("no fix makes a function inline that %s", async (_, text) => {
  const [diagnostic] = await check(text);
  expect(await server.fixes("main.ts", diagnostic)).toEqual([]);
});

test("diagnostics follow an unsaved edit of a tag in another file", async () => {
  expect(await check(jump)).toEqual([]);
  await server.type("helpers.ts", helpers.replace("@inline", "plain"));
  expect(codesOf(await ours())).toEqual(["4 outer-not-allowed"]);
  await server.type("helpers.ts", helpers);
  expect(await ours()).toEqual([]);
});

test("they follow an unsaved edit of a type or an export, in a file with no tag", async () => {
  project.write({ "barrel.ts": "" });
  const barrel = 'export { each as all } from "./helpers.js"; export type Id = number;';
  await server.type("barrel.ts", barrel);
  const text =
    'import { all, type Id } from "./barrel.js"; export function a(): Id { all([1], () => outer.return(1)); return a(); }';
  expect(await check(text)).toEqual([]);
  await server.type("barrel.ts", barrel.replace("number", "string"));
  expect(codesOf(await ours())).toEqual(["4 outer-return-type"]);
  await server.type("barrel.ts", "export const all = (xs: number[], f: () => void) => f(); export type Id = number;");
  expect(await ours("barrel.ts")).toEqual([]);
  expect(codesOf(await ours())).toEqual(["4 outer-not-allowed"]);
});

test("a reified type follows an unsaved edit of a file that it reaches through another", async () => {
  project.write({ "near.ts": "", "far.ts": "" });
  await server.type("far.ts", "export type Far = Date;");
  await server.type("near.ts", 'import type { Far } from "./far.js"; export type Near = Far;');
  expect(await check('import type { Near } from "./near.js"; keep(classOf<Near>());')).toEqual([]);
  await server.type("far.ts", "export type Far = { a: 1 };");
  expect(codesOf(await ours())).toEqual(["4 type-not-supported"]);
});

const around = (line) => `export function a(xs: number[]): number {
  each(xs, () => outer.return("before"));
  ${line}
  const b = () => outer.return(1);
  each(xs, () => outer.return("after"));
  return 0;
}
${faults["needs-crossinline"].replace(" a(", " c(")}`;

test.each([
  "xs.",
  "const c =",
  "keep(xs,",
  "keep(xs.);",
  "if (xs) {",
  "each(xs, (x) => {",
  'keep("a',
  "const { c",
  "}",
])("the half-typed line `%s` hides nothing", async (line) => {
  expect(codesOf(await check(around(line)))).toEqual([
    "5 outer-return-type",
    "7 outer-not-allowed",
    "8 outer-return-type",
    "11 needs-crossinline",
  ]);
});

test("a comment that is not closed yet hides nothing before it", async () => {
  expect(codesOf(await check(`${faults["needs-crossinline"]}\n/** Runs`))).toEqual(["4 needs-crossinline"]);
});

test("a half-typed line in an inline function leaves its callers as they were", async () => {
  await server.type("helpers.ts", helpers.replace("  for", "  xs.push(\n  for"));
  expect(codesOf(await check(`${jump}\n${faults["call-not-inlined"]}`))).toEqual(["5 call-not-inlined"]);
  await server.type("helpers.ts", helpers);
});

test("the hover on a call has its expansion and its bytes, or why it stays", async () => {
  await check(`export function a(xs: number[]) {
    each(xs, (x) => keep("\`\`\`" + x));
    each(xs, async (y) => keep(await y));
  }
  class Bag { /** @inline */ async run(f: () => void) { f(); } }
  new Bag().run(() => {});`);
  const expanded = await server.hover("main.ts", "each(xs, (x)");
  expect(expanded.displayString).toContain("each<number>(");
  expect(expanded.documentation).toMatch(
    /^````ts\n.* each is expanded here, [+-]\d+ B\nfor \(const x of xs\)[^]*\n````$/m,
  );
  expect((await server.hover("main.ts", "each(")).documentation).toContain(
    "a lambda of each stays a function, because",
  );
  expect((await server.hover("main.ts", "run(")).documentation).toContain("run stays a call, because it is async");
  for (const piece of ["xs, (x)", 'keep("', "Bag()"])
    expect((await server.hover("main.ts", piece)).documentation).toBe("");
});

test("a fault of ours leaves the editor's own features working", async () => {
  await server.type("main.ts", `${head}each([1], keep); const BREAK: string = 1; keep(undefine);`);
  const all = await server.diagnostics("main.ts");
  expect(all.map(({ text }) => text)).toEqual([
    expect.stringContaining("not assignable"),
    expect.stringContaining("undefine"),
    expect.stringMatching(/^internal-error: .*broken on purpose/),
  ]);
  expect((await server.hover("main.ts", "each")).displayString).toContain("each<number>(");
  expect(await server.fixes("main.ts", all[1])).not.toEqual([]);
  expect(await server.fixes("main.ts", all[2])).toEqual([]);
});

test("the options follow the tsconfig, and a wrong one is told", async () => {
  const reload = async (...entries) => {
    project.write({ "tsconfig.json": tsconfig(...entries) });
    await server.request("reloadProjects");
    return check(faults["tag-ignored"]);
  };
  expect(await reload({ name: "inline-ts/editor", diagnostics: { "tag-ignored": "error" } })).toMatchObject([
    { category: "error" },
  ]);
  expect(await reload({ name: "inline-ts/editor", exclude: "main.ts" })).toEqual([]);
  expect(await reload({ name: "inline-ts/editor", mod: "all" })).toMatchObject([
    { text: expect.stringContaining("Did you mean `mode`?") },
  ]);
  expect(await reload()).toEqual([]);
});
