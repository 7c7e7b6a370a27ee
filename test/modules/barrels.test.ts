import { EACH, graphOf } from "./project";

const each = { "each.ts": EACH };

describe("a barrel leads to the declaration", () => {
  test.each([
    ['export { each } from "./each.js";', "each"],
    ['export { each as other } from "./each.js";', "other"],
    ['export { each as default } from "./each.js";', "default"],
    ['export { each as "a b" } from "./each.js";', "a b"],
    ['export { each as type, type T } from "./each.js";', "type"],
    ['export * from "./each.js";', "each"],
    ['export*from"./each.js"', "each"],
    ['import { each } from "./each.js"; export { each };', "each"],
    ['export { mine as yours }; import { each as mine } from "./each.js";', "yours"],
    ['import { each } from "./each.js"; export default each;', "default"],
    ["import /* a */ { // b\r\n each /* } */ , } /* c */ from /* d */ './each.js'\r\nexport { each }", "each"],
    ['export { \\u0065ach } from "./\\x65ach.js";', "each"],
    ['export * from "./each.js"; export * from "./each.js";', "each"],
    ['export * from "./each.js"; export * from "./barrel.js";', "each"],
    ['export * from "./each.js"; export interface each {}', "each"],
    ['export * from "./each.js"; // export const each = 1;', "each"],
    ['export * from "./each.js"; export * from "not-installed";', "each"],
  ])("%s", (barrel, name) => {
    const project = graphOf({ ...each, "barrel.ts": barrel });
    expect(project.follow("./barrel.js", name)).toBe("each.ts#each");
    expect(project.needsWork(`import { ${JSON.stringify(name)} as f } from "./barrel.js";`)).toBe(true);
    expect(project.view("barrel.ts").mayNeedWork()).toBe(true);
  });
});

describe("what only looks like the inline function is not followed", () => {
  test.each([
    'export * from "./each.js"; export function each() {}',
    'export * from "./each.js"; export const a = 1, each = () => {};',
    'export * from "./each.js"; export const { x: [each] } = globalThis as any;',
    'export * from "./each.js"; export { each } from "not-installed";',
    'export * from "./each.js"; export * from "./plain.js";',
    'export * from "./each.js"; export * from "./listed.js";',
    'export * from "./each.js"; export * from "./foreign.js";',
    'export type { each } from "./each.js";',
    'export { type each } from "./each.js";',
    'export type * from "./each.js";',
    'import type { each } from "./each.js"; export { each };',
    '// export * from "./each.js";\nexport {};',
    'export const text = `export { each } from "./each.js"`;',
    'import { each as real } from "./each.js"; export let each = real;',
    'export { each } from "./barrel.js";',
  ])("%s", (barrel) => {
    const project = graphOf({
      ...each,
      "barrel.ts": barrel,
      "plain.ts": "export function each() {}",
      "listed.ts": "export const a = 1,\n  each = () => {};",
      "foreign.ts": 'export { each } from "not-installed";',
    });
    expect(project.follow("./barrel.js", "each")).toBeUndefined();
  });
});

test("export * does not pass on a default", () => {
  const project = graphOf({ "a.ts": "/** @inline */ export default function (f) {}", "b.ts": 'export * from "./a";' });
  expect(project.follow("./a", "default")).toBe("a.ts#default");
  expect(project.follow("./b", "default")).toBeUndefined();
});

test("two stars may give one binding, or a value and a type", () => {
  const project = graphOf({
    "a.ts": "/** @inline */ function f(g) {}\nexport { f as x, f as y };",
    "b.ts": 'export { y as x } from "./a";',
    "types.ts": "interface x {}\nexport { x };",
    "all.ts": 'export * from "./types"; export * from "./a"; export * from "./b";',
  });
  expect(project.follow("./all", "x")).toBe("a.ts#x");
});

test("namespaces are origins, and their exports can be listed and followed", () => {
  const project = graphOf({
    ...each,
    "inner.ts": 'export * from "./each"; export default 1; export type T = 1; export const n = 1;',
    "a.ts": 'export * as loops from "./inner"; import * as same from "./inner"; export { same };',
    "b.ts": 'export * from "./inner"; export * from "./b";',
  });
  expect(project.follow("./a", "loops")).toBe("inner.ts#*");
  expect(project.follow("./a", "same")).toBe("inner.ts#*");
  expect(project.follow("./a", "*")).toBe("a.ts#*");
  const view = project.view();
  const b = view.resolve(view.source, "./b");
  expect(view.exportedNames(b).sort()).toEqual(["each", "n"]);
  expect(view.exportOf(b, "each").source).toBe(view.resolve(view.source, "./each"));
});

test("markers are followed through barrels", () => {
  const project = graphOf({
    "a.ts": 'export { outer as up } from "inline-ts"; export * as m from "inline-ts";',
    "b.ts": 'export * from "inline-ts"; export const own = 1;',
  });
  expect(project.follow("inline-ts", "outer")).toBe("marker outer");
  expect(project.follow("inline-ts", "Outer")).toBeUndefined();
  expect(project.follow("./a", "up")).toBe("marker outer");
  expect(project.follow("./a", "m")).toBe("marker *");
  expect(project.follow("./b", "cast")).toBe("marker cast");
  expect(project.needsWork('import { cast } from "./b";')).toBe(true);
  expect(project.needsWork('import { own } from "./b";')).toBe(false);
});

test("a barrel that is left alone passes on no hidden exports, and an origin that is left alone is none", () => {
  const files = { ...each, "barrel.ts": 'export * from "./each";' };
  const follow = (exclude) => graphOf(files, { options: { exclude } }).follow("./barrel", "each");
  expect(follow("barrel.ts")).toBe("each.ts#each (unforwarded)");
  expect(follow("each.ts")).toBeUndefined();
});

test("a cycle leads back to the very source that is being compiled", () => {
  const project = graphOf({ ...each, "barrel.ts": 'export * from "./each";' });
  const view = project.view("each.ts", `\uFEFF${EACH}`);
  expect(view.resolveImport(view.source, "./barrel", "each").source).toBe(view.source);
});

test("a syntax error in an imported file is placed in that file", () => {
  const project = graphOf({ "each.ts": `${EACH}const = ;` });
  const view = project.view("main.ts", 'import { each } from "./each";');
  expect(view.resolveImport(view.source, "./each", "each")).toBeUndefined();
  const [{ text, span }] = view.problems();
  expect([text.code, project.short(span.source.file), span.start]).toEqual([
    "syntax-error",
    "each.ts",
    EACH.length + 6,
  ]);
});

test("a chain of a thousand barrels", () => {
  const links = Array.from({ length: 1000 }, (_, i) => [`b${i + 1}.ts`, `export * from "./b${i}";`]);
  const project = graphOf({ "b0.ts": EACH, ...Object.fromEntries(links) });
  expect(project.needsWork('import { each } from "./b1000";')).toBe(true);
  expect(project.follow("./b1000", "each")).toBe("b0.ts#each");
});
