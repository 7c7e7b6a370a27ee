// Small programs that the tests of both hosts build.

export const GLOBALS = "declare const console: { log(...values: unknown[]): void };\n";

/** It has a private binding, so its callers need a hidden export. It throws on line 6. */
export const LOOPS = `let step = 1;
export function setStep(size: number): void { step = size; }

/** @inline */
export function each<T>(xs: T[], f: (x: T) => void): void {
  if (xs.length === 0) throw new Error("from the body");
  for (let i = 0; i < xs.length; i += step) f(xs[i]);
}
`;

/** It cannot work unless it is expanded. It prints `FOUND`. */
export const SEARCH = `import { outer } from "inline-ts";
import { each } from "./lib/loops.js";

export function firstOver(xs: number[], min: number): number {
  each(xs, (x) => { if (x > min) outer.return(x); });
  return -1;
}
console.log(firstOver([1, 5, 9], 3), firstOver([1], 3));
`;
export const FOUND = "5 -1";

/** It prints the top of the stack for a throw in the body, in a lambda, and in its own code after them. */
export const THROWS = `import { each } from "./lib/loops.js";

function show(error: unknown): void {
  console.log((error as { stack: string }).stack.split("\\n").filter((line) => /^ +at /.test(line))[0]);
}
function visit(xs: number[]): void {
  each(xs, (x) => {
    if (x > 1) throw new Error("from the lambda");
  });
  throw new Error("from the caller");
}
for (const xs of [[], [2], [1]]) {
  try { visit(xs); } catch (error) { show(error); }
}
`;
export const THROWN_AT = ["src/lib/loops.ts:6:30", "src/main.ts:8:22", "src/main.ts:10:9"];

/** The places in what `THROWS` prints. */
export const placesIn = (stdout: string) => stdout.match(/src\/[\w/]+\.ts:\d+:\d+/g);

/** `inline-parameter-escapes` at 4:14 and `needs-crossinline` at 5:16. */
export const TWO_ERRORS = `const saved: unknown[] = [];
/** @inline */
export function both(a: () => void, b: () => void): () => void {
  saved.push(a);
  return () => b();
}
`;

/** `call-not-inlined` on line 3. */
export const ONE_WARNING = `/** @inline */
function kind(f: () => string): unknown { return eval("typeof f") + f(); }
console.log(kind(() => "!"));
export {};
`;

/** A project's sources, with `main` as the text of `src/main.ts`. */
export const sources = (main = SEARCH) => ({
  "src/globals.d.ts": GLOBALS,
  "src/lib/loops.ts": LOOPS,
  "src/main.ts": main,
});

export const COMMONJS = { "package.json": '{ "type": "commonjs" }' };
