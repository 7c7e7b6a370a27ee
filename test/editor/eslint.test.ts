import { catalogue } from "../../dist/core/src/index.js";
import { blocksOf } from "../docs/pages";
import { createProject } from "../support/packed";
import { compilerOptions, faults, fixes, head, helpers, jump, options, sabotage } from "./cases";

const idioms = `export async function a(): Promise<void> { each([1], (x) => outer.await(x)); }
export function* b(): Generator<number> { each([1], (x) => outer.yield(x)); }
/** @inline @reified T */
export function c<T>(x: unknown): boolean { return is<T>(x); }`;

// One process lints all texts in turn, as an editor's server does.
const script = `import "./sabotage.cjs";
import { ESLint } from "eslint";
import inline from "inline-ts/eslint";
import fs from "node:fs";
import typescript from "typescript-eslint";

const create = (...config) => new ESLint({ overrideConfigFile: true, overrideConfig: [{ files: ["*.ts"] }, typescript.configs.base, ...config] });
const withOptions = (options) => create({ rules: { "no-var": "error" } }, inline.configs.recommended, { rules: { "inline-ts/diagnostics": ["error", options] } });
const rules = ["require-await", "require-yield", "@typescript-eslint/require-await", "@typescript-eslint/no-unnecessary-type-parameters"];
const strict = { languageOptions: { parserOptions: { project: true } }, rules: Object.fromEntries(rules.map((it) => [it, "error"])) };
const linters = {
  usual: withOptions(${JSON.stringify(options)}),
  wrong: withOptions({ mod: "all" }),
  strict: create(strict),
  recommended: create(strict, inline.configs.recommended),
  manual: new ESLint(),
};
const results = {};
for (const [name, { text, file = "main.ts", linter = "usual", save }] of JSON.parse(fs.readFileSync("steps.json"))) {
  if (save) fs.writeFileSync(file, text);
  else results[name] = (await linters[linter].lintText(text, { filePath: file }))[0].messages;
}
console.log(JSON.stringify(results));`;

const main = (text, more = {}) => ({ text: head + text, ...more });
const untagged = { file: "helpers.ts", text: helpers.replace("@inline", "plain") };
const steps = [
  ...Object.entries(faults).map(([code, text]) => [code, main(text)]),
  ...fixes.flatMap(([before, , after], index) => [
    [`before ${index}`, main(before)],
    [`after ${index}`, main(after)],
  ]),
  ["tagged", main(jump)],
  ["", untagged],
  ["untagged", main(jump)],
  ["", { file: "helpers.ts", text: `${helpers}\n`, save: true }],
  ["written", main(jump)],
  ["broken", main("var BREAK;")],
  ["wrong", main(jump, { linter: "wrong" })],
  ["manual", main(faults["needs-crossinline"], { linter: "manual" })],
  ["", main(idioms, { save: true })],
  ["strict", main(idioms, { linter: "strict" })],
  ["recommended", main(idioms, { linter: "recommended" })],
];

let results;
beforeAll(() => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "eslint.config.js": blocksOf("docs/editor.md").find(({ info }) => info === "js").code,
    "helpers.ts": helpers,
    "main.ts": "",
    "sabotage.cjs": sabotage,
    "steps.json": JSON.stringify(steps),
    "lint.js": script,
  });
  // With the usual stack, the parser of typescript-eslint gives up at a lesser depth than we do.
  results = JSON.parse(project.stdoutOf(["--stack-size=4000", "lint.js"]));
});
const codesOf = (name) => results[name].map(({ message, line }) => `${line} ${message.split(":")[0]}`);

test("the cases have every error that one module can cause", () => {
  const missing = Object.keys(catalogue).filter((code) => catalogue[code].severity === "error" && !faults[code]);
  expect(missing).toEqual(["marker-not-compiled", "budget-exceeded", "internal-error"]);
});

test.each(Object.keys(faults))("%s shows on unsaved text", (code) => {
  expect(codesOf(code)).toEqual([`4 ${code}`]);
  expect(results[code][0].ruleId).toBe("inline-ts/diagnostics");
});

test.each(fixes.map(([before, title, after], index) => ({ before, title, after, index })))(
  "the suggestion $title leaves no diagnostic",
  ({ before, title, after, index }) => {
    const [{ desc, fix }] = results[`before ${index}`][0].suggestions;
    const text = (head + before).slice(0, fix.range[0]) + fix.text + (head + before).slice(fix.range[1]);
    expect({ desc, text, left: results[`after ${index}`] }).toEqual({ desc: title, text: head + after, left: [] });
  },
);

test("diagnostics follow an unsaved edit in another file, until that file is written", () => {
  expect(["tagged", "untagged", "written"].map(codesOf)).toEqual([[], ["4 outer-not-allowed"], []]);
});

test("a fault of ours, or a wrong option, is a message beside those of other rules", () => {
  expect(results.broken).toMatchObject([{ message: expect.stringMatching(/^internal-error/) }, { ruleId: "no-var" }]);
  expect(results.wrong).toMatchObject([{ message: expect.stringContaining("Did you mean `mode`?") }]);
});

test("the recommended configuration accepts the idioms that four rules reject", () => {
  expect(new Set(results.strict.map(({ ruleId }) => ruleId)).size).toBe(4);
  expect(results.recommended).toEqual([]);
});

test("the manual's configuration works", () => {
  expect(codesOf("manual")).toContain("4 needs-crossinline");
});
