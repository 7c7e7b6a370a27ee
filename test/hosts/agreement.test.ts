// The engine must read syntax and follow imports as the host does.
import * as babel from "@babel/core";
import { createProject, type Project } from "../support/packed";

const EACH = "/** @inline */\nexport function each(xs, f) {\n  for (const x of xs) f(x);\n}\n";
const mainWith = (imports: string) => `import { outer } from "inline-ts";
${imports}
function first() {
  each([7], (x) => outer.return(x));
}
console.log(first());
`;

/** Prints what main.js becomes on a file system like those of macOS and Windows. */
const IGNORING_CASE = `const fs = require("node:fs");
  const { createInliner } = require("inline-ts/core");
  const fold = (file) => {
    const own = typeof file === "string" && file.toLowerCase().startsWith(__dirname.toLowerCase());
    return own ? __dirname + file.slice(__dirname.length).toLowerCase() : file;
  };
  for (const [owner, key] of [[fs, "lstatSync"], [fs, "existsSync"], [fs, "readFileSync"], [fs.realpathSync, "native"]]) {
    const real = owner[key];
    owner[key] = (file, ...rest) => real(fold(file), ...rest);
  }
  console.log(createInliner({}).transform(fs.readFileSync("main.js", "utf8"), __dirname + "/main.js").code);`;

function compile(project: Project, file: string, { plugins = [], ...more } = {}) {
  const options = { cwd: project.root, configFile: false, plugins: ["module:inline-ts/babel", ...plugins], ...more };
  const { code, metadata } = babel.transformFileSync(project.path(file), options);
  const codes = metadata.inlineTs.diagnostics.filter(({ severity }) => severity !== "info").map(({ code }) => code);
  return { code, codes };
}

/** Compiles each file into `out`, and gives what `main.js` prints. */
function run(project: Project, files: string[], options = {}) {
  for (const file of files) {
    const { code, codes } = compile(project, file, options);
    expect(codes).toEqual([]);
    project.write({ [`out/${file.replace(/\.ts$/, ".js")}`]: code });
  }
  return project.stdoutOf(["out/main.js"]);
}

beforeEach(() => jest.spyOn(console, "warn").mockReturnValue());
afterEach(() => jest.restoreAllMocks());

describe("syntax", () => {
  const flow = (options = {}) => ({ plugins: [["@babel/plugin-transform-flow-strip-types", options]] });

  test("Flow, in the caller and in the body", () => {
    const project = createProject({
      "each.js": `// @flow
        export opaque type Id = string;
        export type Visit<T> = (x: T) => mixed;
        declare var unseen: number;
        let calls: number = 0;
        /** @inline */
        export function each<T>(xs: $ReadOnlyArray<T>, f: Visit<T>): void {
          type Local = ?T;
          const seen = new Set<T>();
          for (const x of (xs: any)) f((calls++, seen.add(x), (x: Local)));
        }`,
      "main.js": mainWith(
        'import { each, type Visit } from "./each.js";\nimport typeof * as All from "./each.js";',
      ).replace("(x) =>", "(x: ?number): void =>"),
    });
    expect(run(project, ["each.js", "main.js"], flow())).toBe("7");
  });

  test.each([
    ["Flow", flow({ all: true })],
    ["TypeScript", { plugins: [["@babel/plugin-transform-typescript", {}]] }],
  ])("where Babel reads all JavaScript as %s, f<T>(x) is a call", (_name, options) => {
    const project = createProject({
      "each.js": "/** @inline */\nexport function each(xs, f) {\n  for (const x of xs) f(Math.abs<number>(-x));\n}\n",
      "main.js": mainWith('import { each } from "./each.js";'),
    });
    expect(run(project, ["each.js", "main.js"], options)).toBe("7");
  });

  test.each(["export each from", "export each, { other } from", "export each, * as all from"])("%s", (form) => {
    const project = createProject({
      "each.js": `export const other = 0;\nlet calls = 0;\n${EACH.replace("export", "export default").replace("f(x)", "f(x + calls++)")}`,
      "index.js": `${form} "./each.js";`,
      "main.js": mainWith('import { each } from "./index.js";'),
    });
    const plugins = ["@babel/plugin-proposal-export-default-from"];
    expect(run(project, ["each.js", "index.js", "main.js"], { plugins })).toBe("7");
  });

  test("a proposal that only Babel knows leaves its file alone, with a warning", () => {
    const text = `${EACH}each([1], (x) => x ?? throw new Error());`;
    const project = createProject({ "a.js": text, "b.js": `import { outer } from "inline-ts";\n${text}` });
    const parserOpts = { plugins: ["throwExpressions"] };
    expect(compile(project, "a.js", { parserOpts })).toEqual({
      code: expect.stringMatching(/^\/\*\* @inline[^]*each\(\[1\]/),
      codes: ["syntax-error"],
    });
    expect(() => compile(project, "b.js", { parserOpts })).toThrow("error syntax-error");
  });
});

describe("imports", () => {
  const isExpanded = (project: Project, options = {}) => {
    const { code, codes } = compile(project, "src/main.js", options);
    expect(codes).toEqual([]);
    expect(code).toMatch(/for \(const x/);
  };

  test.each([
    [{ alias: { "~": "./lib" } }, "~/each"],
    [{ root: ["./lib"] }, "each"],
  ])("go through babel-plugin-module-resolver: %j", (options, specifier) => {
    const project = createProject({
      "lib/each.js": EACH,
      "src/main.js": mainWith(`import { each } from "${specifier}";`),
    });
    isExpanded(project, { plugins: [["module-resolver", { cwd: project.root, ...options }]] });
  });

  test("go through rootDirs", () => {
    const project = createProject({
      "tsconfig.json": '{ "compilerOptions": { "rootDirs": ["src", "generated"] } }',
      "generated/lib/each.ts": EACH,
      "src/main.js": mainWith('import { each } from "./lib/each.js";'),
    });
    isExpanded(project);
  });

  test("go through the later targets of a list in `imports`", () => {
    const project = createProject({
      "package.json": '{ "type": "module", "imports": { "#*": ["./src/*.js", "./src/*.ts", "./src/*/index.js"] } }',
      "src/each/index.js": EACH,
      "src/main.js": mainWith('import { each } from "#each";'),
    });
    isExpanded(project);
  });

  test("go through a lone `module` field", () => {
    const project = createProject({
      "lib/package.json": '{ "name": "lib", "module": "source.js" }',
      "lib/source.js": EACH,
      "src/main.js": mainWith('import { each } from "lib";'),
    });
    project.link("lib", "node_modules/lib");
    isExpanded(project);
  });

  test("give a file's own hidden names, however they spell it where case does not count", () => {
    const project = createProject({
      "lib.js": `let calls = 0;\n${EACH.replace("f(x)", "f(x + calls++)")}`,
      "main.js": mainWith('import { each } from "./Lib.js";'),
    });
    project.write({ "run.cjs": IGNORING_CASE });
    const [name] = /__inline_calls_[\da-f]+/.exec(compile(project, "lib.js").code);
    expect(project.stdoutOf(["run.cjs"])).toContain(name);
  });
});

test.each(["tsconfig.json", "jsconfig.json"])("an unreadable %s stops only a file that has work", (name) => {
  const project = createProject({
    [name]: '{ "extends": "./.generated/tsconfig.json" }',
    "plain.js": 'import { a } from "@/a";\nconsole.log(a);',
    "tagged.js": `import { a } from "@/a";\n${EACH}each(a, console.log);`,
  });
  expect(compile(project, "plain.js").codes).toEqual(["tsconfig-not-readable"]);
  expect(() => compile(project, "tagged.js")).toThrow(`${name}:1:3 error syntax-error`);
});
