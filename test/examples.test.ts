import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { userEnvironment } from "./support/packed";

const home = path.resolve(__dirname, "../examples");
const read = (file) => fs.readFileSync(path.join(home, file), "utf8");
const withoutComments = (code) => code.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");

/** Builds and runs an example, checks what its programs print, and gives all that the build printed too. */
function runExample(name) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(home, "run.mjs"), name], {
    encoding: "utf8",
    env: userEnvironment(),
  });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  expect(stdout.slice(stdout.indexOf("$ node "))).toBe(read(`${name}/expected.txt`));
  return stdout + stderr;
}

test.each([
  ["logger", "logger/dist/main.js", /\.debug\(|\.info\(|\(\) =>/],
  ["transactions", "transactions/dist/main.js", /=>|transaction|inline-ts/],
  ["interpreter", "interpreter/dist/machine.js", /=>|\b(pop|push|operand|move|arithmetic|jumpUnlessZero)\)?\(/],
  ["json", "json/dist/main.js", /parseItems|catching|inline-ts/],
  ["mock", "mock/dist/main.js", /\bmock\)?\(|inline-ts/],
  ["library", "library/app/dist/main.js", /=>|grid-walk|inline-ts/],
])("%s prints what it should, with its calls expanded", (name, file, leftover) => {
  expect(runExample(name)).not.toMatch(/call-not-inlined|lambda-copied/);
  expect(withoutComments(read(file))).not.toMatch(leftover);
});

test("bloat is reported, and cured", () => {
  const output = runExample("bloat");
  expect(output).toMatch(/bloated.receipt\.ts.*lambda-copied/);
  expect(output).not.toMatch(/cured.receipt\.ts.*lambda-copied/);
  const copies = (folder) => read(`bloat/dist/${folder}/receipt.js`).match(/shipping: /g).length;
  expect([copies("bloated"), copies("cured")]).toEqual([2, 1]);
});
