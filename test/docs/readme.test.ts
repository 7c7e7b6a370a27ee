// Follows the README in an empty folder, with its own configuration and its own program.
import { binOf, createProject } from "../support/packed";
import { blocksOf } from "./pages";

const blocks = blocksOf("README.md");
const blockWith = (text) => blocks.find(({ code }) => code.includes(text)).code;
const program = blockWith("console.log");
const printed = /console\.log\(.*\/\/ (.*)/.exec(program)[1];

const babel =
  'require("fs").writeFileSync("dist/main.js", require("@babel/core").transformFileSync("src/main.ts").code)';

test.each([
  ["Babel", ["-e", babel]],
  ["tspc", [binOf("ts-patch", "tspc"), "--skipLibCheck"]],
])("built by %s, its program prints what it says", (_, command) => {
  const project = createProject({
    "src/main.ts": program,
    "dist/main.js": "",
    "babel.config.json": blockWith("inline-ts/babel"),
    "tsconfig.json": blockWith("inline-ts/tsc"),
  });
  expect(project.node(command)).toMatchObject({ status: 0 });
  expect(project.stdoutOf(["dist/main.js"])).toBe(printed);
});
