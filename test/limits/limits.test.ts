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
