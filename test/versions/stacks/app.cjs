// A program with a cross-file `outer.return`, a `cast` and an inline method. Each edit is in a file that the caller
// only takes something from, and `types.ts` is never loaded.

/** Declares `state()`. `extension` is what an import of a TypeScript file ends in. */
exports.caller = (extension = "") => `import { cast, outer } from "inline-ts";
import { Bag, each } from "./lib${extension}";
import type { Order } from "./types${extension}";
function first(): number {
  each([1, 2, 3], (n) => { if (n > 1) outer.return(n); });
  return 0;
}
function fits(): string {
  try { cast<Order>(JSON.parse('{ "id": 1 }')); return "fits"; } catch { return "misfit"; }
}
function label(): string {
  new Bag().open((word) => outer.return(word));
  return "shut";
}
const state = (): string => "<" + [first(), fits(), label()].join(" ") + ">";
`;

exports.files = (extension) => ({
  "src/lib.ts": `const offset = 0;
/** @inline */
export function each(xs: number[], f: (x: number) => void): void {
  if (xs.length === 0) throw new Error("empty");
  for (const x of xs) f(x * 1 + offset);
}
export class Bag {
  /** @inline */
  open(f: (word: string) => void): void { f("old"); }
}
`,
  "src/types.ts": "export interface Order { id: number }\n",
  "src/state.ts": `${exports.caller(extension)}export { state };
export function fail(): void { each([], () => outer.return()); }
`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "preserve", target: "es2022", lib: ["es2022", "dom"], types: [] },
    include: ["src"],
  }),
});

exports.first = "<2 fits old>";
/** Where `fail()` throws. */
exports.throwsAt = /lib\.ts:4\b/;
exports.edits = [
  { file: "src/lib.ts", changes: { "x * 1": "x * 7", '"old"': '"new"' }, gives: "<7 fits new>" },
  { file: "src/types.ts", changes: { number: "string" }, gives: "<7 misfit new>" },
];
/** The last state in a text. */
exports.stateIn = (text) => text.match(/<\d+ \w+ \w+>/g)?.at(-1) ?? text;
