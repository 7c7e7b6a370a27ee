import path from "node:path";
import vm from "node:vm";
import { createInliner } from "../../dist/core/src";
import { shapes } from "./shapes";

function compile(text: string) {
  const { code, diagnostics } = createInliner().transform(text, path.join(__dirname, "generated.cjs"));
  return { code, problems: diagnostics.filter(({ severity }) => severity !== "info") };
}

describe.each(Object.entries(shapes))("%s", (_name, { write, result, handled, refused }) => {
  test(`${handled} are expanded`, () => {
    const { code, problems } = compile(write(handled));
    expect(problems.filter(({ code }) => code !== "lambda-copied").map(({ message }) => message)).toEqual([]);
    expect(/\b(run|same|twice|step\d+)\(/.exec(code)?.[0]).toBeUndefined();
    expect(vm.runInNewContext(`let result;\n${code}\nresult`)).toBe(result(handled));
  });

  if (refused) {
    test(`${refused} are refused, with a position`, () => {
      const { problems } = compile(write(refused));
      expect(problems.length).toBeGreaterThan(0);
      for (const { code, line } of problems) {
        expect(code).toMatch(/^(?:(?:input|expansion)-too-large|call-not-inlined)$/);
        expect(line).toBeGreaterThanOrEqual(1);
      }
    });
  }
});

describe("followed values that double at each of 40 levels", () => {
  const nest = (open, core, close) => open.repeat(40) + core + close.repeat(40);
  const helpers = `const { outer } = require("inline-ts");
    /** @inline */ function either(on) { return result ? on.go() : on.go(); }
    /** @inline */ function eitherOf(...steps) { for (const step of steps) return result ? step() : step(); }
    /** @inline @crossinline f */ function both(f) { return (x) => (x < 0 ? f(f(x)) : f(x)); }
    /** @inline */ function spread0(...steps) { return steps[0](); }\n`;

  test.each([
    ["in objects", nest("either({ go: () => ", "1", " })")],
    ["in lists", nest("eitherOf(() => ", "1", ")")],
    ["as results", `${nest("both(", "(x) => x", ")")}(1)`],
  ])("%s become functions", (_name, call) => {
    const { code, problems } = compile(`${helpers}result = ${call};`);
    expect(problems.filter(({ code }) => !code.startsWith("lambda-"))).toEqual([]);
    expect(code.length).toBeLessThan(100_000);
    expect(vm.runInNewContext(`let result;\n${code}\nresult`, { require: () => ({}) })).toBe(1);
  });

  test("in spreads become arrays", () => {
    const link = (i) => `/** @inline */ function spread${i + 1}(...steps) { return spread${i}(...steps, ...steps); }`;
    const chain = Array.from({ length: 40 }, (_, i) => link(i)).join("\n");
    const { problems } = compile(`${helpers}${chain}\nresult = spread40(() => 1);`);
    expect(problems.map(({ code }) => code)).toEqual(["lambda-not-inlined"]);
  });

  test.each([
    ["in objects", nest("either({ go: () => result ? outer.return(0) : ", "1", " })")],
    ["in lists", nest("eitherOf(() => result ? outer.return(0) : ", "1", ")")],
  ])("%s are refused by their predicted size if they jump", (_name, call) => {
    const [first] = compile(`${helpers}function go() { return ${call}; }`).problems;
    expect(first).toMatchObject({ code: "expansion-too-large", message: expect.stringMatching(/\d syntax nodes, /) });
  });
});
