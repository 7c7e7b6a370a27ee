import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { createInliner, type Diagnostic } from "../../dist/core/src";

const sound: Record<string, string> = {
  "tsconfig.json": `{
  // Comments are allowed here.
  "compilerOptions": { "strict": true, "module": "preserve", "types": [], "paths": { "@lib/*": ["./*"] } },
  "include": ["*.ts"]
}`,
  "loops.ts": `import { outer } from "inline-ts";
let calls = 0;
/** @inline */
export function each<T>(xs: Iterable<T>, f: (x: T) => void): void { calls++; for (const x of xs) f(x); }
/**
 * @inline
 * @crossinline make
 * @noinline done
 */
export const later = (make: () => number, done = () => {}) => [() => make(), done];
/** @inline */
export function* upTo(n: number, ...more: number[]) { for (let i = 0; i < n; i++) yield i; yield* more; }
/* @inline */
export default async function some<T>([...xs]: T[], test: (x: T) => Promise<boolean>) {
  each(xs, (x) => { if (outer.await(test(x))) outer.return(true); });
}
`,
  "index.ts": `export * from "./loops.js";\nexport { default as some } from "./loops.js";\n`,
  "main.ts": `import { boundary, outer as o } from "inline-ts";
import { each, later } from "@lib/index";
import * as lib from "./index.js";
export async function find(rows: number[][], { limit = 3 } = {}) {
  rows: for (const n of lib.upTo(limit)) {
    each(rows[n], (x) => { if (x < 0) o.continue(); else if (x > n) o.return(\`\${x}\`); });
    if (await lib.some(rows, async (row) => row?.length > 1)) break rows;
  }
  return boundary<unknown>((exit) => later(() => limit)[0] ?? exit(null));
}
`,
};

const scraps = [
  ..."(){}[]<>,;:.=?*@`'\"\\/#\n\0\uFEFF\u2028\uD800",
  "=>",
  "...",
  "/*",
  "*/",
  "@inline ",
  "@reified T ",
  "outer",
  "each",
];

/** Cuts the text short, or drops, repeats or replaces some of its words and signs. */
function mangled(text: string) {
  const tokens = text.match(/\w+|\s+|./g)!;
  const edit = fc.record({
    at: fc.nat(tokens.length - 1),
    length: fc.constantFrom(0, 1, 1, 1, 2, 6, Infinity),
    put: fc.constantFrom("", ...scraps, ...new Set(tokens)),
  });
  return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 2 }).map((edits) => {
    const copy = [...tokens];
    for (const { at, length, put } of edits) copy.splice(at, length, put);
    return copy.join("");
  });
}

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-mangled-")));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function problemsOf(files: Record<string, string>): Diagnostic[] {
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
  const inliner = createInliner({}, { cwd: folder });
  const sources = Object.keys(files).filter((file) => file.endsWith(".ts"));
  const diagnostics = sources.flatMap((file) => inliner.transform(files[file], path.join(folder, file)).diagnostics);
  return diagnostics.filter(({ severity }) => severity !== "info");
}

test("the project is sound before it is mangled", () => {
  expect(problemsOf(sound)).toEqual([]);
});

test.each(Object.keys(sound))("a mangled %s gives positioned errors, and never an internal one", (file) => {
  const codes = new Set<string>();
  const property = fc.property(mangled(sound[file]), (text) => {
    for (const { code, message, line, column, file: where } of problemsOf({ ...sound, [file]: text })) {
      codes.add(code);
      expect({ code, message }).not.toMatchObject({ code: "internal-error" });
      expect(path.dirname(where)).toBe(folder);
      expect(Math.min(line, column)).toBeGreaterThanOrEqual(1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.MANGLED_RUNS ?? 100) });
  expect(codes).toContain("syntax-error");
});

const tags = [
  "@inline",
  "@noinline",
  "@crossinline",
  "@reified",
  "f",
  "g",
  "T",
  "f,",
  "{f}",
  "-",
  "@",
  "\n *",
  "@param f",
  "$&",
];

test("any mix of tags is understood or refused", () => {
  const comment = fc.array(fc.constantFrom(...tags), { maxLength: 6 }).map((words) => `/** ${words.join(" ")} */`);
  const property = fc.property(comment, comment, (above, before) => {
    const text = `${above}\nfunction run<T>(${before} f: () => T) { return f(); }\nexport const one = run(() => 1);`;
    const { diagnostics } = createInliner().transform(text, path.join(folder, "tags.ts"));
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.filter(({ code }) => code !== "bad-annotation")).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
