import { createInliner } from "../../dist/core/src";
import { doubling, measure, repeated, shop, sum, TWICE } from "./support";

const bytesOf = (rows: { bytesAdded: number }[]) => sum(rows.map(({ bytesAdded }) => bytesAdded));

describe("the sample project", () => {
  let report: ReturnType<typeof measure>["report"];
  beforeAll(() => void ({ report } = measure(shop)));
  const functionNamed = (name: string) => report.functions.find((entry) => entry.name === name)!;

  test("calls and other rows add up, for each function, each file and in total", () => {
    const sites = report.functions.flatMap((entry) => entry.sites);
    for (const entry of report.functions) expect(bytesOf(entry.sites)).toBe(entry.bytesAdded);
    for (const { file, bytesBefore, bytesAfter } of report.files) {
      expect(bytesOf([...sites, ...report.other].filter((row) => row.file === file))).toBe(bytesAfter - bytesBefore);
    }
    expect(bytesOf([...sites, ...report.other])).toBe(report.totals.bytesAfter - report.totals.bytesBefore);
  });

  test("every byte has a cause", () => {
    expect(report.other.filter(({ kind }) => kind === "rest")).toEqual([]);
  });

  test("the dearest call comes first, with the copies of its lambda", () => {
    expect(report.functions[0]).toMatchObject({ name: "traced", file: "src/helpers.ts", line: 22 });
    const [site] = report.functions[0].sites;
    expect(site).toMatchObject({ file: "src/invoice.ts", line: 5, column: 3, lambdaCopies: 2 });
    expect(site.lambdas).toMatchObject([{ parameter: "work", copies: 2 }]);
    expect(site.bytesAdded).toBeGreaterThan(site.lambdas[0].bytes);
    expect(site.bytesAdded).toBeLessThan(2 * site.lambdas[0].bytes);
  });

  test("a call that comes with a body is listed under the written call", () => {
    for (const site of functionNamed("sumOf").sites) {
      expect(site.nested).toMatchObject([{ chain: ["sumOf", "each"], file: "src/helpers.ts", expansions: 1 }]);
    }
    expect(functionNamed("each").sites).toHaveLength(3);
    expect(functionNamed("each").expansions).toBe(6);
  });

  test("removed declarations, imports and type checks have rows of their own", () => {
    const removed = "function unless(condition,action){if(!condition)action();}";
    expect(report.other).toContainEqual({
      kind: "removed",
      name: "unless",
      file: "src/search.ts",
      line: 6,
      bytesAdded: -removed.length,
    });
    const bytesIn = (kind: string, file: string) =>
      bytesOf(report.other.filter((row) => row.kind === kind && row.file === file));
    expect(bytesIn("imports", "src/helpers.ts")).toBeGreaterThan(0);
    expect(bytesIn("checks", "src/search.ts")).toBeGreaterThan(50);
  });

  test("the order in which files are compiled leaves no trace", () => {
    expect(measure(Object.fromEntries(Object.entries(shop).reverse())).report).toEqual(report);
  });
});

test("a size is the UTF-8 bytes of compact JavaScript", () => {
  const text = '/** @license MIT */\ninterface A {}\nexport const tea: string  =  "抹茶"; // green\n';
  const bytes = Buffer.byteLength('export const tea="抹茶";');
  expect(measure({ "a.ts": text }).report.totals).toMatchObject({ bytesBefore: bytes, bytesAfter: bytes });
});

test.each(["a.js", "a.ts", "a.tsx"])("in %s, a second copy of a lambda costs its body", (file) => {
  const costOf = (word: string) =>
    measure({ [file]: `${TWICE}twice(() => { log("${word}"); });` }).report.functions[0].bytesAdded;
  expect(costOf("é".repeat(100)) - costOf("")).toBe(200);
});

test.each([
  "return pick(() => a());",
  "const x = pick(() => a()); return x;",
  "target.total += first() + pick(() => a());",
  "return text ? pick(() => a()) : other();",
])("a call answers for what becomes of its statement: %s", (statement) => {
  const pick = "/** @inline */ export function pick(f) { for (const x of xs) if (f()) return x; return none; }";
  const { report } = measure({ "a.js": `${pick}\nexport function run(text) { before(); ${statement} }` });
  expect(report.functions[0].bytesAdded).toBe(report.totals.bytesAfter - report.totals.bytesBefore);
});

test("the text of an expansion holds what was hoisted for it, and not the long statement after it", () => {
  const pick = "/** @inline */ export function pick(f) { for (const x of xs) if (f()) return x; }";
  const { report } = measure({ "a.js": `${pick}\nif (first() + pick(() => a())) { later(); more(); }` });
  const { expansion } = report.functions[0].sites[0].excerpt!;
  expect(expansion).toMatch(/first\(\).*for \(/s);
  expect(expansion).not.toContain("later");
});

test("the stub that takes the place of a reified function has a row of its own", () => {
  const text = `import { is } from "inline-ts";
/** @inline @reified T */ export function has<T>(x: unknown) { return is<T>(x); }`;
  const { other } = measure({ "a.ts": text }).report;
  expect(other.map(({ kind, bytesAdded }) => [kind, Math.sign(bytesAdded)])).toEqual([
    ["stubs", 1],
    ["imports", -1],
  ]);
});

test("a call in a copied lambda is one site with two expansions", () => {
  const once = "/** @inline */ export function once(f) { before(); f(); }\n";
  const { report } = measure({ "a.js": `${TWICE}${once}twice(() => {\n  once(() => log(1));\n});` });
  expect(report.functions.find(({ name }) => name === "once")!.sites).toMatchObject([{ line: 4, expansions: 2 }]);
});

test("the body of a loop over a generator counts as its lambda", () => {
  const text =
    "/** @inline */ export function* two() { yield 1; yield 2; }\nfor (const n of two()) { log(n, 'a long text'); }";
  const { report } = measure({ "a.js": text });
  expect(report.functions[0].sites).toMatchObject([{ line: 2, lambdaCopies: 2 }]);
  expect(report.other).toEqual([]);
});

test("a call that stays is listed with its reason, though its warning is off", () => {
  const text = "/** @inline */ export async function later(f) { await f(); }\nlater(() => 1);";
  const { report } = measure({ "a.js": text }, { diagnostics: { "call-not-inlined": "off" } });
  expect(report.kept).toMatchObject([{ name: "later", file: "a.js", line: 2, reason: expect.stringMatching(/await/) }]);
});

test("a file that only its host can parse counts as it stands", () => {
  const proposal = "export const n = 1 |> f(%);";
  expect(measure({ "a.js": proposal }).report.totals.bytesAfter).toBe(proposal.length);
});

test("nothing is measured unless it is asked for", () => {
  const measurementWith = (options: object) =>
    createInliner(options).transform(`${TWICE}twice(() => log(1));`, `${__dirname}/a.js`).measurement;
  expect(measurementWith({ report: false })).toBeUndefined();
  expect(measurementWith({ report: true })).toBeDefined();
  expect(measurementWith({ budget: "1kb" })).toBeDefined();
});

describe("advice", () => {
  const adviceOn = (files: Record<string, string>) => measure(files).report.advice;

  test("names the parameter whose small copies add up", () => {
    const calls = (count: number) => ({ "a.js": TWICE + repeated(count, (i) => `twice(() => log("call ${i}"));`) });
    expect(adviceOn(calls(3))).toEqual([]);
    expect(adviceOn(calls(40))).toMatchObject([
      { kind: "lambda-copied", line: 1, help: "Call `f` in one place in `twice`, or mark it `@noinline f`." },
    ]);
  });

  test("shows the chain of helpers that multiply", () => {
    expect(adviceOn({ "a.js": doubling(3) })).toContainEqual(
      expect.objectContaining({
        kind: "multiplied-expansion",
        message: "One call of `level3` expands `level0` 8 times: level3 → level2 → level1 → level0.",
      }),
    );
  });
});
