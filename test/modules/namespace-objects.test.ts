import { createInliner } from "../../dist/core/src";
import { EACH, graphOf } from "./project";

const project = graphOf({
  "tools.ts": `let n = 0; /** @inline */ export function count(f) { f(n++); } export function plain() {}`,
  "pure.ts": EACH,
  "box.ts": "let n = 0; export class Box { /** @inline */ open(f) { f(n++); } }",
  "boxes.ts": 'export { Box } from "./box";',
  "plain.ts": 'export { plain } from "./tools";',
  "star.ts": 'export * from "./tools";',
  "nested.ts": 'export * as tools from "./tools";',
});
const inliner = createInliner({}, { cwd: project.root, measure: true });
const compile = (code) => inliner.transform(code, project.at("main.ts"));
const warned = (code) => compile(code).diagnostics.map((one) => `${one.code} ${code.slice(one.start, one.end)}`);
const NS = 'import * as ns from "./tools";';

test.each([
  [`${NS} Object.values(ns); Object.keys(ns);`, "ns"],
  [`${NS} const copy = { ...ns };`, "ns"],
  [`${NS} for (const key in ns);`, "ns"],
  [`${NS} register({ ns });`, "ns"],
  [`${NS} const { plain, ...rest } = ns;`, "...rest"],
  [`${NS} const alias = ns as object; register(alias ?? {});`, "alias ?? {}"],
  ['import * as ns from "./star"; register(ns);', "ns"],
  ['import * as ns from "./boxes"; register(ns);', "ns"],
  ['import { tools } from "./nested"; register(tools);', "tools"],
  ['import * as ns from "./nested"; register(ns.tools);', "ns.tools"],
  ['register(await import("./tools"));', 'await import("./tools")'],
  ['const { tools } = await import("./nested"); register(tools);', "tools"],
  ['import("./tools").then((loaded) => register(loaded));', "loaded"],
  ['import("./tools").then(register);', "register"],
  ['const [a, b] = await Promise.all([import("./pure"), import("./tools")]); register(a, b);', "b"],
  ['const ns = require("./tools"); register(ns);', "ns"],
  ['import ns = require("./tools"); register(ns);', "ns"],
])("hidden exports are visible in %s", (code, place) => {
  expect(warned(code)).toEqual([`hidden-exports-visible ${place}`]);
});

test.each([
  `${NS} ns.plain(); ns.count((n) => n); ns[key]; const { plain } = ns;`,
  `${NS} if (ns && "plain" in ns) log(typeof ns); type All = typeof ns; export { ns };`,
  'import * as ns from "./pure"; register(ns);',
  'import * as ns from "./plain"; register(ns);',
  'import * as ns from "./missing"; register(ns);',
  'const page = lazy(() => import("./tools")); (await import("./tools")).plain(); require("./tools");',
])("none are in %s", (code) => expect(warned(code)).toEqual([]));

test.each([
  'const { count } = await import("./tools"); count(log);',
  'const { count } = require("./tools"); count(log);',
  'require("./nested").tools.count(log);',
])("the report has the call in %s", (code) => {
  const { diagnostics, measurement } = compile(code);
  expect(measurement.kept).toMatchObject([{ name: "count", reason: expect.stringContaining("`import()`") }]);
  expect(diagnostics).toEqual([]);
});
