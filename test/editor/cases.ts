// What both tsserver and ESLint must show. Each text is that of main.ts, and imports from helpers.ts.
export const helpers = `/** @inline */
export function each<T>(xs: T[], f: (x: T) => void): void {
  for (const x of xs) f(x);
}
`;

export const head = `import { classOf, is, outer } from "inline-ts";
import { each } from "./helpers.js";
declare function keep(value: unknown): void;
`;

export const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true };
export const options = { maxExpansion: 300 };

/** By code, the line after `head` that has it. */
export const faults = {
  "inline-parameter-escapes": "/** @inline */ export function a(f: () => void) { keep(f); }",
  "needs-crossinline": "/** @inline */ export function a(f: () => void) { keep(() => f()); }",
  "inline-cycle": "/** @inline */ export function a(f: () => void) { f(); a(f); } a(() => keep(1));",
  "expansion-too-large": `/** @inline */ function a(f: () => void) { ${"f();".repeat(20)} } a(() => a(() => keep(1)));`,
  "bad-annotation": "/** @inline @noinline */ export function a(f: () => void) { f(); }",
  "outer-not-allowed": "export function a() { keep(() => outer.return(1)); }",
  "outer-return-type": 'export function a(): number { each([1], () => outer.return("one")); return 0; }',
  "type-not-reified": "export class A<T> { has(x: unknown) { return is<T>(x); } }",
  "type-not-supported": "keep(classOf<{ a: 1 }>());",
  "inline-member-overridden": "class A { /** @inline */ m() {} } export class B extends A { m() {} }",
  "syntax-error": "each([1], keep); let a; let a;",
  "input-too-large": `each([1], keep); keep(${"1 + ".repeat(1010)}1);`,
  "call-not-inlined": "each([1], async (x) => keep(await x));",
  "tag-ignored": "/** @inline */ export class A {}",
};

/** A text with one diagnostic, the title of its fix, and the text that the fix leaves. */
export const fixes = [
  [
    "/** @inline */ export function a(f: () => void) { keep(f); }",
    "Add @noinline f",
    "/** @inline @noinline f */ export function a(f: () => void) { keep(f); }",
  ],
  [
    "/**\r\n * Runs.\r\n * @inline\r\n */\r\nexport const a = (f: () => void) => keep(() => f());",
    "Add @crossinline f",
    "/**\r\n * Runs.\r\n * @inline\r\n * @crossinline f\r\n */\r\nexport const a = (f: () => void) => keep(() => f());",
  ],
  [
    "/** @inline @crossinline f, g */ export function a(f: () => void, g: () => void) { keep([f, () => g()]); }",
    "Add @noinline f",
    "/** @inline @crossinline g @noinline f */ export function a(f: () => void, g: () => void) { keep([f, () => g()]); }",
  ],
  [
    "/** @inline */ export function a(/* @crossinline */ f: () => void) { keep(f); }",
    "Add @noinline f",
    "/** @inline */ export function a(/* @noinline */ f: () => void) { keep(f); }",
  ],
  [
    "/** @inline */ export function a<T>(x: unknown) { return is<T>(x); }",
    "Add @reified T",
    "/** @inline @reified T */ export function a<T>(x: unknown) { return is<T>(x); }",
  ],
  [
    "export function a<T>(x: unknown) { return is<T>(x); }",
    "Add @inline @reified T",
    "/** @inline @reified T */\nexport function a<T>(x: unknown) { return is<T>(x); }",
  ],
  [
    "export class A {\n  /**\n   * Tests.\n   */\n  has<T>(x: unknown) { return is<T>(x); }\n}",
    "Add @inline @reified T",
    "export class A {\n  /**\n   * Tests.\n   * @inline @reified T\n   */\n  has<T>(x: unknown) { return is<T>(x); }\n}",
  ],
  [
    "/** @Inline */ export function a(f: () => void) { f(); }",
    "Change @Inline to @inline",
    "/** @inline */ export function a(f: () => void) { f(); }",
  ],
  [
    "/** @inline @noinline line */ export function a(lines: () => void) { lines(); }",
    "Change line to lines",
    "/** @inline @noinline lines */ export function a(lines: () => void) { lines(); }",
  ],
];

/** It is right while `each` is inline. */
export const jump = "export function a(): number { each([1], (x) => outer.return(x)); return 0; }";

/** A script that makes the engine throw for a text that has `BREAK`. */
export const sabotage = `const { HostSession } = require("inline-ts/core");
const { transform } = HostSession.prototype;
HostSession.prototype.transform = function (code, ...rest) {
  if (code.includes("BREAK")) throw new TypeError("broken on purpose");
  return transform.call(this, code, ...rest);
};`;
