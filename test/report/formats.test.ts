import { toMarkdown } from "../../dist/core/src/report/formats/markdown";
import { growthTable } from "../../dist/core/src/report/formats/tables";
import { toTerminal } from "../../dist/core/src/report/formats/terminal";
import { measure, repeated, sum } from "./support";
import sample from "./fixtures/report-v1.json";

test("the terminal form", () => {
  expect(toTerminal(sample, false)).toMatchSnapshot();
});

test("the Markdown form", () => {
  expect(toMarkdown(sample)).toMatchSnapshot();
});

test("a table that is cut short still adds up", () => {
  const text = repeated(
    30,
    (i) => `/** @inline */ function f${i}(g) { log(${i}); g(); g(); }\n${repeated(8, () => `f${i}(() => log());`)}`,
  );
  const { rows } = growthTable(measure({ "a.js": `${text}\nexport {};` }).report);
  const bytesOf = (some: typeof rows) => sum(some.map(({ figures }) => Number(figures[0].replaceAll(",", ""))));
  expect(rows.map(({ note }) => note)).toEqual(
    expect.arrayContaining(["10 more functions", "3 more calls", "25 more declarations"]),
  );
  expect(bytesOf(rows.slice(1, 7))).toBe(bytesOf([rows[0]]));
  expect(bytesOf(rows.filter(({ depth, isTotal }) => depth === 0 && !isTotal))).toBe(bytesOf(rows.slice(-1)));
});

describe("names and paths stay text", () => {
  const named = (name: string, file: string) => ({ ...sample, functions: [{ ...sample.functions[0], name, file }] });

  test("in Markdown", () => {
    expect(toMarkdown(named("a|`b`", "<img>/[id]\n@all.ts"))).toContain("`` a\\|`b` `` \\<img\\>/\\[id\\] \\@all.ts:");
  });

  test("in a terminal", () => {
    const text = toTerminal(named("\x1b[2J", "a\nb.ts"), false);
    expect(text).toContain("\\x1b[2J  a\\x0ab.ts:");
    expect(text).not.toContain("\x1b");
  });
});
