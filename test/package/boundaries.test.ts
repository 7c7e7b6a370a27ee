// The lint rule of scripts/eslint-boundaries.mjs, with the project's own configuration.
import { execFileSync } from "node:child_process";
import path from "node:path";

const refused = [
  ["an import against the layers", "core/src/syntax", 'import "../graph/index";', "syntax may not import graph"],
  ["the same for types", "core/src/files", 'export type { Inliner } from "../driver/result";', "a later layer"],
  ["the same when lazy", "core/src/base", 'export const load = (): unknown => require("../graph");', "a later layer"],
  ["one pass importing another", "core/src/passes/lower", 'import "../expand";', "may not import the pass expand"],
  ["a folder with no layer", "core/src/misc", 'import "../base/memo";', "misc is in no layer"],
  ["a cycle between folders", "bundlers/src/shared", 'import "../rollup-family/resolver";', "a cycle between folders"],
  ["a path past an entry point", "jest/src", 'import "../../core/src/base/memo";', "past the entry points of core"],
  ["a name past an entry point", "jest/src", 'import "@inline-ts/core/src/api";', "not one of the entry points"],
  ["a dependency that is not listed", "jest/src", 'import "@inline-ts/ts-transformer";', "List @inline-ts/ts-trans"],
];
const allowed = [
  ["an earlier layer", "core/src/host", 'import "../base/memo";'],
  ["a folder that does not import back", "bundlers/src/rollup-family", 'import "../shared/module-id";'],
  ["an entry point", "jest/src", 'import "@inline-ts/core";'],
];

let messages;
beforeAll(() => {
  // ESLint loads its configuration by `import()`, which Jest's sandbox does not have.
  const script = `const eslint = new (require("eslint").ESLint)();
    Promise.all(JSON.parse(process.argv[1]).map(async ([name, folder, text]) => {
      const [{ messages }] = await eslint.lintText(text, { filePath: "packages/" + folder + "/added.ts" });
      return [name, messages];
    })).then((all) => console.log(JSON.stringify(Object.fromEntries(all))));`;
  const args = ["-e", script, JSON.stringify([...refused, ...allowed])];
  messages = JSON.parse(execFileSync(process.execPath, args, { cwd: path.join(__dirname, "../.."), encoding: "utf8" }));
});

test.each(refused)("lint refuses %s", (name, _folder, _text, message) => {
  expect(messages[name]).toMatchObject([
    { ruleId: "local/boundaries", severity: 2, line: 1, message: expect.stringContaining(message) },
  ]);
});

test.each(allowed)("lint allows %s", (name, _folder, _text) => {
  expect(messages[name]).toEqual([]);
});
