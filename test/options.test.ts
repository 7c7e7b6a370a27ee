import { OptionsError, parseBudget, readOptions } from "../dist/core/src/options/index";

const saved = process.env.INLINE_TS_REPORT;
beforeEach(() => delete process.env.INLINE_TS_REPORT);
afterAll(() => saved === undefined || (process.env.INLINE_TS_REPORT = saved));

test("defaults fill in what is left out or undefined", () => {
  const defaults = { mode: "all", diagnostics: {}, maxExpansion: 100_000 };
  expect(readOptions()).toEqual(defaults);
  expect(readOptions({ mode: undefined, diagnostics: undefined, maxExpansion: undefined })).toEqual(defaults);
});

test("right options come back as they are, and can be read again", () => {
  const given = {
    include: "src",
    exclude: ["**/*.test.ts"],
    library: true,
    tsconfig: "tsconfig.build.json",
    mode: "required",
    diagnostics: { "lambda-copied": "off", "inline-cycle": "warn", "internal-error": "error" },
    maxExpansion: 50,
    report: "out/size.html",
    budget: "5%",
  };
  expect(readOptions(readOptions(given))).toEqual(given);
});

test.each([
  [{ exlude: [] }, "There is no option `exlude`. Did you mean `exclude`?"],
  [{ maxexpansion: 1 }, "Did you mean `maxExpansion`?"],
  [{ toString: 1 }, "There is no option `toString`."],
  [{ diagnostics: { "lambda-copy": "off" } }, "Did you mean `lambda-copied`?"],
  [{ diagnostics: { "lambda-copied": "warning" } }, 'not "warning". Did you mean "warn"?'],
  [{ diagnostics: { "lambda-copied": false } }, '"error", "warn", "info", "off", not false.'],
  [{ diagnostics: { "outer-not-allowed": "warn" } }, "`outer-not-allowed` cannot be turned down"],
  [{ diagnostics: ["lambda-copied"] }, "`diagnostics` must be an object"],
  [{ mode: "require" }, 'Did you mean "required"?'],
  [{ include: /src/ }, "`include` must be a glob"],
  [{ exclude: ["a", ""] }, "`exclude` must be a glob"],
  [{ include: ["src", "!src/old"] }, "takes no negated glob"],
  [{ library: "true" }, '`library` must be true or false, not "true".'],
  [{ tsconfig: null }, "`tsconfig` must be the path of a tsconfig, not null."],
  [{ maxExpansion: "100" }, "a whole number above 0"],
  [{ maxExpansion: 0 }, "a whole number above 0"],
  [{ maxExpansion: NaN }, "not NaN"],
  [{ report: "size.txt" }, "ends in .json, .html or .md"],
  [{ budget: 20 }, '`budget` must be a size such as "20kb"'],
  [{ budget: "20" }, 'not "20"'],
  [{ budget: "-5%" }, 'not "-5%"'],
  [{ budget: "1,5kb" }, 'not "1,5kb"'],
  ["all", "The options must be an object"],
  [null, "The options must be an object"],
])("%p is refused", (given, words) => {
  expect(() => readOptions(given)).toThrow(OptionsError);
  expect(() => readOptions(given)).toThrow(words);
});

test.each([
  ["500b", { bytes: 500 }],
  ["20kb", { bytes: 20_000 }],
  ["1.5 MB", { bytes: 1_500_000 }],
  ["2KiB", { bytes: 2048 }],
  ["0%", { percent: 0 }],
  ["2.5%", { percent: 2.5 }],
])("the budget %s", (text, budget) => expect(parseBudget(text)).toEqual(budget));

describe("INLINE_TS_REPORT", () => {
  test.each([
    ["1", true],
    ["true", true],
    ["size.md", "size.md"],
    ["0", undefined],
    ["false", undefined],
    ["", undefined],
  ])("%j", (value, report) => {
    process.env.INLINE_TS_REPORT = value;
    expect(readOptions().report).toBe(report);
  });

  test("gives way to the option, and is named when it is wrong", () => {
    process.env.INLINE_TS_REPORT = "yes please";
    expect(readOptions({ report: false }).report).toBe(false);
    expect(() => readOptions()).toThrow("INLINE_TS_REPORT must be");
  });
});
