import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { binOf, createProject } from "../support/packed";
import { cases, compiledCases } from "./cases";

const helpers = Object.keys(require("../../dist/std/cjs/index.js")).filter((name) => !name.startsWith("__inline_"));
const allCases = [...cases, ...compiledCases];
const show = (value) => inspect(value, { depth: null, breakLength: Infinity });

function programOf(chosen) {
  return `
    import { outer } from "inline-ts";
    import { ${helpers.join(", ")} } from "inline-ts/std";
    import { inspect } from "node:util";
    ${chosen.map(([, body], i) => `async function case${i}(log: unknown[]): Promise<unknown> { ${body} }`).join("\n")}
    async function main() {
      for (const body of [${chosen.map((_, i) => `case${i}`)}]) {
        console.log(inspect(await body([]).catch(String), { depth: null, breakLength: Infinity }));
      }
    }
    main();`;
}

const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true };
const project = createProject({
  "expanded.mts": programOf(allCases),
  "expanded.cts": programOf(allCases),
  "plain.mts": programOf(cases),
  "plain.cts": programOf(cases),
  "types.ts": fs.readFileSync(path.join(__dirname, "fixtures/types.ts")),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...compilerOptions,
      outDir: "tsc",
      plugins: [{ transform: "inline-ts/tsc", transformProgram: true, include: "expanded.*" }],
    },
    include: ["*.mts", "*.cts"],
  }),
  "tsconfig.types.json": JSON.stringify({
    compilerOptions: { ...compilerOptions, lib: ["es2020"], types: [], skipLibCheck: false, noEmit: true },
    files: ["types.ts"],
  }),
  "babel.cjs": `
    const options = { plugins: ["module:inline-ts/babel"], presets: ["@babel/preset-typescript"] };
    require("node:fs").writeFileSync("babel.mjs", require("@babel/core").transformFileSync("expanded.mts", options).code);`,
});

let compilerOutput;
beforeAll(() => {
  compilerOutput = project.node([binOf("ts-patch", "tspc")]).output + project.node(["babel.cjs"]).output;
});

test("the cases compile with no diagnostic", () => {
  expect(compilerOutput).toBe("");
});

describe.each([
  { name: "plain calls from an ES module", file: "tsc/plain.mjs", isExpanded: false },
  { name: "plain calls from CommonJS", file: "tsc/plain.cjs", isExpanded: false },
  { name: "expanded by tsc into an ES module", file: "tsc/expanded.mjs", isExpanded: true },
  { name: "expanded by tsc into CommonJS", file: "tsc/expanded.cjs", isExpanded: true },
  { name: "expanded by Babel", file: "babel.mjs", isExpanded: true },
])("$name", ({ file, isExpanded }) => {
  let lines;
  beforeAll(() => {
    lines = project.stdoutOf([file]).split("\n");
  });

  test(isExpanded ? "the import is gone" : "the import stays", () => {
    expect(project.read(file).includes("inline-ts")).toBe(!isExpanded);
  });

  test.each((isExpanded ? allCases : cases).map(([title, , expected], i) => [title, expected, i]))(
    "%s",
    (_, expected, i) => {
      expect(lines[i]).toBe(show(expected));
    },
  );
});

test("every helper has a case, and a row in the docs", () => {
  const tested = allCases.map(([title]) => title.split(" ")[0]);
  const page = fs.readFileSync(path.join(__dirname, "../../docs/std.md"), "utf8");
  const documented = [...page.matchAll(/^\| `(\w+)[(<]/gm)].map((match) => match[1]);
  expect(new Set(tested)).toEqual(new Set(helpers));
  expect(documented.sort()).toEqual(helpers.toSorted());
});

test.each(["filterIsInstance", "catching"])("%s refuses a call that was not expanded", (name) => {
  const { status, stderr } = project.node(["-e", `require("inline-ts/std").${name}(() => 0, () => 0)`]);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^\\w*Error: .*${name}`, "m"));
});

test("type guards narrow, and the types need neither Node nor the DOM", () => {
  expect(project.node([binOf("typescript", "tsc"), "-p", "tsconfig.types.json"]).output).toBe("");
});
