// Does what each help text says, and sees that no diagnostic is left. `«old|new»` marks the edit.
import path from "node:path";
import { createInliner } from "../dist/core/src/index.js";

const helpers = `import { boundary, classOf, is, keysOf, outer, valuesOf } from "inline-ts";
/** @inline */ function each<T>(xs: T[], f: (x: T) => void) { for (const x of xs) f(x); }
/** @inline */ function use<R>(r: any, f: (r: any) => R): R { try { return f(r); } finally { r.close(); } }
/** @inline */ async function twice(f: () => void) { f(); await 0; f(); }
/** @inline */ function* pair() { yield 1; yield 2; }
declare function keep(value: unknown): void;
`;

/** A part of the help, and a program with the edit that it asks for. */
const cases = [
  [
    "`outer.await(…)` in place",
    "export async function a(r: any) { await use(r, «async () => await|() => outer.await»(r.read())); }",
  ],
  [
    "put `/* @noinline */` before its call",
    "export async function a(r: any) { await «|/* @noinline */» use(r, async () => r); }",
  ],
  ["put `/* @noinline */` before its call", "«|/* @noinline */» each([1], async function* () { yield 1; });"],
  ["(x) => outer.await(twice(x))", "export async function a(r: any) { use(r, «twice|(x) => outer.await(twice(x))»); }"],
  [
    "loop over the call of `f`",
    "/** @inline */ function b(f: () => Iterable<1>) { «keep([...f()])|for (const x of f()) keep(x)»; } b(function* () { yield 1; });",
  ],
  ["Write `await` directly", "export async function a() { «|await» twice(() => keep(1)); }"],
  ["Loop over the call directly", "«const all = pair(); for (const x of all)|for (const x of pair())» keep(x);"],
  ["Call it directly", "«each.apply(null, [[1], keep])|each([1], keep)»;"],
  [
    "Pass the loop body as a lambda",
    "/** @inline */ async function«* b() { yield 1; } for await (const x of b()) keep(x);| b(f: (x: 1) => void) { f(1); } await b((x) => keep(x));»",
  ],
  [
    "Keep `yield`, `return`",
    "/** @inline */ function* b() { try { yield 1; } finally { «yield 2|keep(2)»; } } for (const x of b()) keep(x);",
  ],
  [
    "in place of `yield* xs`",
    "/** @inline */ function* b(xs: 1[]) { try { «yield* xs|for (const x of xs) yield x»; } finally { keep(1); } } for (const x of b([1])) keep(x);",
  ],
  [
    "Declare it at the top level",
    "«namespace N {|» /** @inline */ export function b(f: () => void) { f(); } «} N.|»b(() => keep(1));",
  ],
  [
    "Move the `eval`",
    "function run() { eval('1'); } /** @inline */ function b(f: () => void) { «eval('1')|run()»; f(); } b(() => keep(1));",
  ],
  ["Remove its name", "each([1], function «self|»(x) { keep(«self|x»); });"],
  [
    "Move the tagged template",
    "declare function tag(parts: unknown): string; const text = () => tag`a`; /** @inline */ function b(f: (x: string) => void) { f(«tag`a`|text()»); } b(keep);",
  ],
  [
    "Move the use of `super`",
    "class A { m() {} } class B extends A { n() { super.m(); } /** @inline */ o(f: () => void) { «super.m|this.n»(); f(); } } new B().o(() => keep(1));",
  ],
  ["Write the arguments before it out", "declare const args: [1[]]; each(«...args|args[0]», (x) => keep(x));"],
  [
    "Mark the parameter `@noinline` if the function",
    "/** @inline «|@noinline on» */ function b(on: { go(): void }) { on.go(); keep(on); } b({ go: () => keep(1) });",
  ],
  [
    "Remove `@inline` from one of them",
    "«/** @inline */|» function b(n: 1[], f: () => void) { f(); b(n, f); } b([], () => keep(1)); b([], () => keep(2));",
  ],
  [
    "Remove `@inline` from one of them",
    "«/** @inline */|» function b(f: () => void) { f(); b(f); } /** @inline */ function c(«|/* @noinline */» f: () => void) { b(f); } c(() => keep(1));",
  ],
  [
    "Remove `@inline` from one of them",
    "«/** @inline */|» function b(on: { go(): void }) { on.go(); b(on); } b({ go: () => keep(1) });",
  ],
  ["Remove `@inline` from `m`", "class A { «/** @inline */|» m() {} } export class B extends A { m() {} }"],
  ["Keep `@noinline` if", "/** @inline @noinline f «@crossinline f|» */ export function b(f: () => void) { keep(f); }"],
  ["Add `@inline`", "/** «|@inline» @crossinline f */ export function b(f: () => void) { keep(() => f()); }"],
  ["Remove the assignment", "/** @inline */ export let b = (f: () => void) => f(); «b = keep;|»"],
  [
    "Write the lambda directly",
    "export function a() { «const f = () => outer.return(); each([1], f)|each([1], () => outer.return())»; }",
  ],
  [
    "with a plain `return`",
    "/** @inline @crossinline f */ function b(f: () => void) { keep(() => f()); } export function a() { b(() => { «outer.return()|return»; }); }",
  ],
  ["wrap it in `boundary", "«each([1], () => outer.return())|boundary<void>((exit) => each([1], () => exit()))»;"],
  ["wrap the call in `boundary", "«each([1], () => outer.break())|boundary<void>((exit) => each([1], () => exit()))»;"],
  ["Mark the function around the lambda `async`", "export «|async» function a() { each([1], (x) => outer.await(x)); }"],
  ["with `function*`", "export function«|*» a() { each([1], (x) => outer.yield(x)); }"],
  ["Call `exit` in the block itself", "boundary<void>((exit) => «keep(|each([1], »() => exit()));"],
  ["Put it in a `/** */` comment", "«// @inline|/** @inline */»\nexport function b(f: () => void) { f(); }"],
  ["Write it as a method", "export class A { /** @inline */ m« = (f: () => void) =>|(f: () => void)» { f(); } }"],
  ["Mark its methods", "«/** @inline */|» export class A { «|/** @inline */» m(f: () => void) { f(); } }"],
  ["Put the tag before the function", "«|/** @inline */» export function b(«/* @inline */|» f: () => void) { f(); }"],
  [
    "Give the method a parameter of its own",
    "export class A<T> { «has|/** @inline @reified U */ has<U>»(x: unknown) { return is<«T|U»>(x); } }",
  ],
  [
    "Declare that function with a name",
    "«keep(<T,>(x: unknown) => is<T>(x))|/** @inline @reified T */ export const b = <T,>(x: unknown) => is<T>(x)»;",
  ],
  ["Write the type argument", "keep(is«|<string>»(1));"],
  ["Pass a class", "keep(classOf<«{ a: 1 }|Date»>());"],
  ["Pass an enum, or a union", "keep(valuesOf<«string|'a'»>());"],
  ["Pass an interface", "keep(keysOf<«string|{ a: 1 }»>());"],
];

const inliner = createInliner();
const diagnose = (text) =>
  inliner
    .transform(helpers + text, path.join(__dirname, "help-case.ts"))
    .diagnostics.filter(({ severity }) => severity !== "info");

test.each(cases)("%s: %s", (advice, text) => {
  const [before, after] = ["$1", "$2"].map((side) => text.replace(/«(.*?)\|(.*?)»/g, side));
  expect(diagnose(before).map(({ help }) => help)).toEqual([expect.stringContaining(advice)]);
  expect(diagnose(after).map(({ message }) => message)).toEqual([]);
});

test("a lambda that is handed on to a call that stays gets the help of that call", () => {
  const found = diagnose("/** @inline */ function b(f: () => void) { void twice(f); }\nb(() => keep(1));");
  expect(found.map(({ help }) => help)).toEqual([
    expect.stringMatching(/^Write `await`/),
    expect.stringMatching(/^At the call of `twice`: Write `await`/),
  ]);
});
