import { createInliner } from "../dist/core/src";
import { graphOf } from "./modules/project";

const project = graphOf({});
const inliner = createInliner({}, { cwd: project.root });
const shown = (code, file = "main.ts") =>
  inliner.transform(code, project.at(file)).diagnostics.filter(({ severity }) => severity !== "info");

test.each([
  ["/** @Inline */ function f(g) {}", "@Inline", "Write `@inline`"],
  ["/** Adds.\n * @internal @inlnie */ export const f = (g) => g();", "@inlnie", "Write `@inline`"],
  ["/** @inline @noinlne g */ export function f(g) {}", "@noinlne", "Write `@noinline`"],
  ["/** @inline */ export function f(/* @cross-inline */ g) {}", "@cross-inline", "Write `@crossinline`"],
  ["/** @inline */ export function f</* @reifed */ T>() {}", "@reifed", "Write `@reified`"],
  ["// @inline\nexport function f(g) {}", "@inline", "`//` comments"],
  ["/** @inline */\n// @noinline g\nexport function f(g) {}", "@noinline", "`//` comments"],
  ["/** @inline: it is hot */ function f(g) {}", "@inline", "a space"],
  ["/** @inline */\n\n/** Adds. */\nfunction f(g) {}", "@inline", "a blank line"],
  ["function /** @inline */ f(g) {}", "@inline", "before the function's declaration"],
  ["function f(/* @inline */ g) {}", "@inline", "a parameter"],
  ["/** @inline */ var f = (g) => g(); f = h;", "@inline", "`var`"],
  ["class A { /** @inline @noinline g */ f = (g) => g(); }", "@inline", "a field"],
  ["class A { f = (/* @noinline */ g) => g(); }", "@noinline", "a field"],
  ["const o = { /** @inline */ f: function (g) {} };", "@inline", "a property"],
  ["const o = Object.freeze({ /** @inline */ f(g) {} });", "@inline", "no `const` holds"],
  ["class A { /** @inline */ [Symbol.iterator]() {} }", "@inline", "computed"],
  ["class A { /** @inline */ constructor() {} }", "@inline", "a constructor"],
  ["abstract class A { /** @inline */ abstract f(g): void; }", "@inline", "no body"],
  ["interface A { /** @inline */ f(g): void }", "@inline", "no body"],
  ["/** @inline */ declare function f(g): void;", "@inline", "no body"],
  ["/** @inline */ export function f(/* @noinline */ g: 1): 1;\nexport function f(g) {}", "@noinline", "no body"],
  ["/** @inline */ export class A {}", "@inline", "a class"],
  ["/** @inline */ exports.f = function (g) {};", "@inline", "no declaration"],
  ["xs.map(/** @inline */ x => x);", "@inline", "no declaration"],
  ["/* @inline */ f(x);", "@inline", "not known to be one function"],
  ["const y = /* @crossinline */ f(x) as number;", "@crossinline", "at a call"],
  ["/* @inline */ await xs.sort(f);", "@inline", "no mark"],
  ["xs./* @inline */sort(f);", "@inline", "no mark"],
  ["/* @inline */ new Map();", "@inline", "a constructor"],
])("%j is reported", (code, tag, words) => {
  const [first, ...others] = shown(code);
  expect(first).toMatchObject({ code: "tag-ignored", severity: "warn" });
  expect(code.slice(first.start, first.end)).toBe(tag);
  expect(first.message + first.help).toContain(words);
  expect(others).toEqual([]);
});

test.each([
  "/** @inline */ export type A = (f: () => void) => void;",
  "/** @inline */ export interface A { /** @inline */ b: B }",
  "/** @inline */ export const LIMIT = compute(3);",
  "/** @inline */ enum A { B }",
  "/** @noinline */ function f(g) {}",
  "class A { /** @noinline */ f = (g) => g(); }",
  "/** @inlineType A @preventInline B @online @inner @returns x */ function f(g) {}",
  "/* @__INLINE__ */ f(); /* @__NOINLINE__ */ f();",
  "/** @inline @sealed */ export class A {}",
  "const y = /* @noinline */ f(x) as number;",
  "/** @inline */ export var f = (g) => g();",
  "/** @inline */ export let f = (g) => g();",
  "/** @inline */ export function f(g: 1): 1;\nexport function f(g) {}",
  "/** @inline @noinline g */ export function f(g, /* @crossinline */ h) {}",
  "// Not marked @inline, since it is large.\nfunction f(g) {}",
  "/** Like `@inline`, from @inline-ts/x.\n```ts\n// @inline\n```\n*/ function f(g) {}",
  'const text = "/** @Inline */ function f() {}";',
])("%j is not", (code) => expect(shown(code)).toEqual([]));

test("a tag that is an error gets no warning besides", () => {
  expect(shown("/** @crossinline g */ function f(g) {}").map(({ code }) => code)).toEqual(["bad-annotation"]);
});

test("a near miss does not make an error of a file in another language", () => {
  expect(shown("/** @Inline */ function f(g) { g |> %() }", "proposal.js")).toEqual([]);
});
