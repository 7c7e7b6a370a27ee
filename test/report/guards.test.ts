import { spawnSync } from "node:child_process";
import path from "node:path";
import { finishReport } from "../../dist/core/src/report";
import { doubling, measure, repeated, shop, TWICE } from "./support";

const statements = (count: number) => repeated(count, (i) => `log(${i}, a.b);`);
const codesOf = (text: string) => measure({ "a.js": text }).diagnostics.map(({ code }) => code);

test("lambda-copied needs a lambda that is both large and copied", () => {
  const once = "/** @inline */ export function once(f) { f(); }\n";
  expect(measure({ "a.js": `${TWICE}twice(() => {${statements(15)}});` }).diagnostics).toMatchObject([
    { code: "lambda-copied", severity: "warn", line: 2, column: 7 },
  ]);
  expect(codesOf(`${TWICE}twice(() => {${statements(8)}});`)).toEqual([]);
  expect(codesOf(`${once}once(() => {${statements(50)}});`)).toEqual([]);
});

test("large-inline-function needs a body that is both large and often expanded", () => {
  const program = (size: number, calls: number) =>
    `/** @inline */ export function big(f) { f(); ${statements(size)} }\n${repeated(calls, () => "big(() => log());")}`;
  expect(codesOf(program(25, 5))).toEqual(["large-inline-function"]);
  expect(codesOf(program(25, 4))).toEqual([]);
  expect(codesOf(program(15, 20))).toEqual([]);
});

test("large-caller needs one function that only its expansions make so large", () => {
  const big = `/** @inline */ export function big(f) { f(); ${statements(15)} }\n`;
  const caller = (name: string, calls: number, own = 0) =>
    `export function ${name}() {\n${repeated(calls, () => "big(() => log());")} ${statements(own)} }`;
  expect(measure({ "a.js": big + caller("step", 120) }).diagnostics).toMatchObject([
    { code: "large-caller", severity: "info", line: 17 },
  ]);
  expect(codesOf(big + caller("one", 60) + caller("two", 60))).toEqual([]);
  expect(codesOf(big + caller("step", 20, 1800))).toEqual([]);
});

test("cold-expansion needs a small function that only the expansions in its branches make large", () => {
  const fail = `/** @inline */ export function fail(f) { f(); ${statements(8)} }\n`;
  const cold = "if (x < 0) fail(() => log());\nif (x > 9) fail(() => log());\n";
  const caller = (body: string) => `${fail}export function step(x) {\n${body} return x + 1; }`;
  const line = fail.split("\n").length + 1;
  expect(measure({ "a.js": caller(cold) }).diagnostics).toMatchObject([
    { code: "cold-expansion", severity: "info", line },
  ]);
  expect(codesOf(caller("if (x < 0) fail(() => log());"))).toEqual([]);
  expect(codesOf(caller("fail(() => log()); fail(() => log());"))).toEqual([]);
  expect(codesOf(caller(cold + statements(20)))).toEqual([]);
  expect(codesOf(caller(`while (x--) { ${cold} }`))).toEqual([]);
});

test("a built-in method gets no advice to make it smaller", () => {
  expect(codesOf(repeated(10, () => "log(/* @inline */ xs.flatMap((x) => x));"))).toEqual([]);
});

test("nothing-to-inline spares generators", () => {
  expect(codesOf("/** @inline */ export function add(a, b) { return a + b; }")).toEqual(["nothing-to-inline"]);
  expect(codesOf("/** @inline */ export function* one() { yield 1; }")).toEqual([]);
});

test.each([
  "(x) => ({ some: true, x })",
  "(x) => (x < 0 ? null : [x])",
  "(n) => (x) => x + n",
  "(option) => option.value",
  "({ ok }) => ok()",
  "(...tests) => { for (const test of tests) test(); }",
  "function () { return arguments[0](); }",
  "async (x) => await x",
])("nothing-to-inline spares %s", (fn) => {
  expect(codesOf(`/** @inline */ export const pays = ${fn};`)).toEqual([]);
});

test("nothing-to-inline is not said of a function whose inline parameter escapes", () => {
  expect(codesOf("/** @inline */ export function keep(f) { f(); return f; }")).toEqual(["inline-parameter-escapes"]);
});

test("an ordinary helper is quiet, however often it is called", () => {
  const groupBy = `/** @inline */ export function groupBy(items, keyOf) {
    const groups = new Map();
    for (let i = 0; i < items.length; i++) {
      const key = keyOf(items[i], i);
      const group = groups.get(key);
      if (group === undefined) groups.set(key, [items[i]]);
      else group.push(items[i]);
    }
    return groups;
  }`;
  expect(codesOf(groupBy + repeated(20, () => "log(groupBy(orders, (order) => order.customer.id));"))).toEqual([]);
});

describe("budget", () => {
  let measured: ReturnType<typeof measure>;
  beforeAll(() => void (measured = measure(shop)));

  function check(options: object) {
    const results = measured.results.map((result, index) => [String(index), result]);
    return finishReport(results, { ...measured.options, ...options }, process.cwd());
  }

  test("holds to the byte, in every unit", () => {
    const { bytesBefore, bytesAfter } = measured.report.totals;
    const units = { b: 1, kb: 1000, KiB: 1024, "%": bytesBefore / 100 };
    for (const [unit, size] of Object.entries(units)) {
      const budgetOf = (bytes: number) => ({ budget: `${(bytes / size).toFixed(6)}${unit}` });
      expect(check(budgetOf(bytesAfter - bytesBefore + 0.1))).toEqual([]);
      expect(check(budgetOf(bytesAfter - bytesBefore - 1))).toHaveLength(1);
    }
  });

  test("points at the dearest call and names the largest causes", () => {
    const [{ code, severity, file, line, message }] = check({ budget: "1%" });
    expect([code, severity, path.basename(file), line]).toEqual(["budget-exceeded", "error", "invoice.ts", 5]);
    expect(message).toContain(`causes: \`traced\` at 2 calls (+${measured.report.functions[0].bytesAdded} B), `);
  });

  test("can be turned down", () => {
    expect(check({ budget: "1%", diagnostics: { "budget-exceeded": "warn" } })).toMatchObject([{ severity: "warn" }]);
    expect(check({ budget: "1%", diagnostics: { "budget-exceeded": "off" } })).toEqual([]);
  });
});

test("forty levels that double are refused under a 512 MB heap, with the chain", () => {
  const script = `
    const { createInliner } = require("inline-ts/core");
    const { diagnostics } = createInliner({ budget: "1kb" }).transform(require("fs").readFileSync(0, "utf8"), "/a.js");
    console.log(JSON.stringify(diagnostics));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=512", "-e", script], {
    cwd: __dirname,
    input: doubling(40),
    encoding: "utf8",
    timeout: 100_000,
  });
  expect(stderr).toBe("");
  const refusal = JSON.parse(stdout).find(({ line }: { line: number }) => line === 42);
  expect(refusal).toMatchObject({ code: "expansion-too-large", severity: "error" });
  expect(refusal.message).toContain("level40 → level39");
});
