// `transpileModule` of the patched compiler. The tools that call it are tried by `npm run test:versions -- transpile-only`.
import { createProject, type Project } from "../support/packed";
import { COMMONJS, LOOPS, placesIn, sources, THROWN_AT, THROWS, TWO_ERRORS } from "./support/samples";
import { PLUGIN, tsconfig } from "./support/tspc";

const TRANSPILE = `const fs = require("node:fs");
  const ts = require("ts-patch/compiler");
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(process.cwd() + "/tsconfig.json", {}, ts.sys);
  for (const fileName of fileNames.filter((name) => !name.endsWith(".d.ts"))) {
    const settings = { fileName, compilerOptions: options, reportDiagnostics: true };
    const { outputText, diagnostics } = ts.transpileModule(fs.readFileSync(fileName, "utf8"), settings);
    ts.sys.writeFile(fileName.replace("/src/", "/out/").replace(/ts$/, "js"), outputText);
    for (const { messageText } of diagnostics) console.log(messageText.split(":")[0]);
  }`;

const transpile = (project: Project) => project.node(["--input-type=commonjs", "-e", TRANSPILE]);

const projectWith = (files, options = {}, compilerOptions = {}) =>
  createProject({
    ...COMMONJS,
    ...files,
    "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, ...options }], ...compilerOptions }),
  });

const FILES = {
  ...sources(`import { cast, is, outer } from "inline-ts";
    import { each } from "./lib/loops.js";
    import type { User } from "@model";
    function first(xs: number[]): number { each(xs, (x) => outer.return(x)); return -1; }
    each([1], () => console.log(first([4]), is<string[]>(42), is<User>({ name: 1 }), cast<User>({ name: "Ada" }).name));`),
  "src/model.ts": "export interface User { name: string }",
};
const PATHS = { paths: { "@model": ["./src/model.ts"] } };

test("jumps and types are compiled from the files on the disk, and other calls stay, with one note", () => {
  const project = projectWith(FILES, {}, PATHS);
  const { stdout, stderr } = transpile(project);
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^inline-ts: this tool compiles one file at a time.*\n$/);
  expect(project.stdoutOf(["out/main.js"])).toBe("4 false false Ada");
  expect(project.read("out/main.js").match(/\.each\)\(/g)).toHaveLength(1);
});

test('mode "all" expands every call, in the module format that the host chose', () => {
  // The host sees no package.json, and so writes CommonJS.
  const files = { ...FILES, "package.json": '{ "type": "module" }', "out/package.json": "{}" };
  const project = projectWith(files, { mode: "all", library: true }, PATHS);
  expect(transpile(project).output).toBe("");
  expect(project.stdoutOf(["out/main.js"])).toBe("4 false false Ada");
  expect(project.read("out/main.js")).not.toMatch(/\.each\)\(/);
});

test("a JavaScript file that the host does not compile is not asked for hidden exports", () => {
  const script = LOOPS.replace(/<T>|: T\[\]|: \(x: T\) => void|: void|: number/g, "");
  const files = {
    "src/main.ts": 'import { each } from "../plain/loops.mjs";\neach([1, 2], (x) => console.log(x));',
    "plain/loops.mjs": script,
  };
  const project = projectWith(files, { mode: "all" });
  transpile(project);
  expect(project.stdoutOf(["out/main.js"])).toBe("1\n2");
});

test("maps lead to the files as they were written", () => {
  const project = projectWith(sources(THROWS), { mode: "all" }, { inlineSourceMap: true });
  transpile(project);
  const places = placesIn(project.stdoutOf(["--enable-source-maps", "out/main.js"]).replaceAll("/out/", "/src/"));
  expect(places).toEqual(THROWN_AT);
});

test("errors reach the host, once each", () => {
  expect(transpile(projectWith(sources(TWO_ERRORS))).stdout).toBe("inline-parameter-escapes\nneeds-crossinline\n");
});

test("a wrong option stops the host with our message", () => {
  const { status, stderr } = transpile(projectWith(FILES, { mood: "all" }));
  expect(status).toBe(1);
  expect(stderr).toMatch(/inline-ts: .*mood/);
});
