// When the checker starts, and how it follows the files.
import fs from "node:fs";
import ts from "typescript";
import { COMPILER_OPTIONS, MARKERS, typedProject, valueOf } from "./ask";

jest.mock("typescript", () => {
  const actual = jest.requireActual("typescript");
  return {
    ...actual,
    createProgram: jest.fn(actual.createProgram),
    createSourceFile: jest.fn(actual.createSourceFile),
  };
});

const CALL = "valuesOf<Kind>()";
const user = (from = "./kind.js") => `${MARKERS}import type { Kind } from "${from}";\n${CALL};`;
const kind = (type: string) => `export type Kind = ${type};`;

/** The code of the call in a fresh transform, or the message of its refusal. */
function valuesIn(project, file = "main.ts", code?: string): string {
  const answer = project.open(file, code).marker(CALL);
  return answer.ok ? answer.value.expression : answer.text.message;
}

beforeEach(() => jest.clearAllMocks());

test("a few programs serve all files, and an edit parses only the edited file", () => {
  const users = ["main.ts", "other.ts", "a.ts", "b.ts", "c.ts", "d.ts"];
  const files = Object.fromEntries(users.map((name) => [name, user()]));
  const project = typedProject({ ...files, "kind.ts": kind("1"), "apart.ts": kind("0") });
  project.open();
  expect(ts.createProgram).toHaveBeenCalledTimes(0);
  for (const name of [...users, "main.ts"]) expect(valuesIn(project, name)).toBe("[1]");
  project.write({ "apart.ts": kind("9") });
  expect(valuesIn(project)).toBe("[1]");
  expect(ts.createProgram).toHaveBeenCalledTimes(3);

  project.write({ "apart.ts": kind("0"), "kind.ts": kind("2") });
  jest.clearAllMocks();
  expect([valuesIn(project), valuesIn(project, "other.ts")]).toEqual(["[2]", "[2]"]);
  expect(ts.createProgram).toHaveBeenCalledTimes(1);
  const parsed = jest.mocked(ts.createSourceFile).mock.calls.filter(([, text]) => text !== "");
  expect(parsed.map(([file]) => project.short(file))).toEqual(["kind.ts"]);
});

test("a build looks at each file a few times, not once for each file that imports it", () => {
  const names = Array.from({ length: 400 }, (_, i) => `m${i}.ts`);
  const chain = names.map((name, i) => [name, `import "./m${Math.max(i - 1, 0)}.js";\n${user()}`]);
  const project = typedProject({ "kind.ts": kind("1"), ...Object.fromEntries(chain) });
  const transforms = names.map((name) => project.open(name));
  // With the clock stopped, all belong to one build.
  const now = jest.spyOn(performance, "now").mockReturnValue(performance.now());
  const stat = jest.spyOn(fs, "lstatSync");
  for (const { marker } of transforms) valueOf(marker(CALL));
  const looks = stat.mock.calls.filter(([file]) => /m\d+\.ts$/.test(String(file))).length;
  [now, stat].forEach((it) => it.mockRestore());
  expect(looks).toBeGreaterThan(names.length);
  expect(looks).toBeLessThan(names.length ** 2 / 8);

  project.write({ "kind.ts": kind("2") });
  expect(valuesIn(project, names.at(-1))).toBe("[2]");
});

test("the text that the host gives counts, not the disk's", () => {
  const project = typedProject({ "main.ts": user(), "kind.ts": kind("1") });
  expect(valuesIn(project, "main.ts", `${MARKERS}type Kind = 2; ${CALL}`)).toBe("[2]");
  expect(valuesIn(project)).toBe("[1]");
});

test("files may come, go and move", () => {
  const project = typedProject({ "main.ts": user("./types/kind.js") });
  expect(valuesIn(project)).toContain("`Kind` does not resolve");
  project.write({ "types/kind.ts": kind("1") });
  expect(valuesIn(project)).toBe("[1]");
  fs.rmSync(project.at("types/kind.ts"));
  project.write({ "types/kind.d.ts": kind("2") });
  expect(valuesIn(project)).toBe("[2]");
  fs.rmSync(project.at("types/kind.d.ts"));
  expect(valuesIn(project)).toContain("`Kind` does not resolve");
});

test("globals, augmentations and the tsconfig are followed", () => {
  const project = typedProject({
    "main.ts": user("@kind"),
    "a.ts": `export interface Keys { a: 1 } ${kind("keyof Keys | Global")}`,
    "b.ts": kind("'b'"),
    "globals.d.ts": "type Global = 1;",
  });
  const configure = (target: string) =>
    project.write({ "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths: { "@kind": [target] } } } });
  configure("./a.ts");
  expect(valuesIn(project)).toBe(`[1, "a"]`);
  project.write({ "globals.d.ts": "type Global = 2;" });
  expect(valuesIn(project)).toBe(`[2, "a"]`);
  project.write({ "more.ts": `export {}; declare module "./a.js" { interface Keys { more: 1 } }` });
  expect(valuesIn(project)).toBe(`[2, "a", "more"]`);
  configure("./b.ts");
  expect(valuesIn(project)).toBe(`["b"]`);
});

test("an upgrade of a package is noticed, although the file that is imported stays the same", () => {
  const installed = (type: string) => ({
    "node_modules/kinds/package.json": { name: "kinds", types: "index.d.ts" },
    "node_modules/kinds/index.d.ts": `export * from "./kind";`,
    "node_modules/kinds/kind.d.ts": kind(type),
  });
  const project = typedProject({ "main.ts": user("kinds"), ...installed("1") });
  expect(valuesIn(project)).toBe("[1]");
  project.write(installed("2"));
  expect(valuesIn(project)).toBe("[2]");
});

test("the files that a type came from are dependencies, and no others", () => {
  const project = typedProject({
    "main.ts": user("./barrel.js"),
    "barrel.ts": `export type * from "./kind.js";`,
    "kind.ts": `import { first } from "./first.js"; ${kind("typeof first")}`,
    "first.ts": "export const first = 1;",
    "apart.ts": "export const apart = 1;",
  });
  const { marker, view } = project.open();
  valueOf(marker(CALL));
  const files = view.dependencies().map(project.short);
  expect(files).toEqual(expect.arrayContaining(["barrel.ts", "kind.ts", "first.ts", "tsconfig.json"]));
  expect(files.filter((it) => /apart|lib\.es/.test(it))).toEqual([]);
});

test("null stays in a type without strictNullChecks", () => {
  const project = typedProject(
    { "main.ts": user(), "kind.ts": kind("1 | null") },
    { compilerOptions: { strict: false } },
  );
  expect(valuesIn(project)).toBe("[1, null]");
});

test("a solution's tsconfig leads to the project that has the file", () => {
  const project = typedProject({
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: { ...COMPILER_OPTIONS, paths: { "@kind": ["./kind.ts"] } } },
    "main.ts": user("@kind"),
    "kind.ts": kind("1"),
  });
  expect(valuesIn(project)).toBe("[1]");
});

test("a broken tsconfig does not stop the checker", () => {
  const project = typedProject({
    "tsconfig.json": `{ "extends": "./gone.json", `,
    "main.ts": user(),
    "kind.ts": kind("1"),
  });
  expect(valuesIn(project)).toBe("[1]");
});
