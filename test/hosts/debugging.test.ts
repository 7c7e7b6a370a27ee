// What a debugger, a stack trace and a tool that counts lines see of expanded code.
import * as babel from "@babel/core";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { binOf, createProject, type Project } from "../support/packed";

const HELPERS = `export const seen: string[] = [];
/** @inline */
export function traced(f: () => void): void {
  seen.push("body");
  f();
}
/** @inline */
export function times(f: (i: number) => void): void {
  for (let i = 0; i < 1; i++) f(i);
}
`;
const MAIN = `import { cast } from "inline-ts";
import { forEach } from "inline-ts/std";
import { seen, times, traced } from "./helpers.js";
export function main(): void {
  traced(() => {
    seen.push("lambda");
  });
  times((i) => {
    seen.push("loop" + i);
  });
  forEach(seen.slice(), (text) => void text.trim());
}
export function check(value: unknown): unknown {
  return cast<{ tags: string[] }>(value);
}
`;

/** Sets a breakpoint at each position of its argument, runs `main`, and prints the indexes of those that hit. */
const DEBUGGER = `import { Session } from "node:inspector";
  const session = new Session();
  session.connect();
  session.post("Debugger.enable");
  const { main } = await import("./out/main.js");
  const hits = JSON.parse(process.argv[2]).map(({ line, column }) => {
    let id, isHit = false;
    const place = { urlRegex: "out/main.js$", lineNumber: line - 1, columnNumber: column };
    session.post("Debugger.setBreakpointByUrl", place, (error, result) => (id = result.breakpointId));
    session.once("Debugger.paused", ({ params }) => (isHit = params.hitBreakpoints.includes(id)));
    main();
    session.post("Debugger.removeBreakpoint", { breakpointId: id });
    return isHit;
  });
  console.log(JSON.stringify(hits));`;

const hosts = {
  babel(project: Project) {
    for (const name of ["main", "helpers"]) {
      const { code, map } = babel.transformFileSync(project.path(`src/${name}.ts`), {
        cwd: project.root,
        configFile: false,
        plugins: ["module:inline-ts/babel"],
        presets: ["@babel/preset-typescript"],
        sourceMaps: true,
        sourceFileName: `../src/${name}.ts`,
      });
      const comment = `\n//# sourceMappingURL=${name}.js.map`;
      project.write({ [`out/${name}.js`]: code + comment, [`out/${name}.js.map`]: JSON.stringify(map) });
    }
  },
  tsc: (project: Project) => project.stdoutOf([binOf("inline-ts"), "build"]),
  esbuild: (project: Project) => project.stdoutOf(["bundle.js"]),
};

describe.each(Object.keys(hosts))("under %s", (host) => {
  let project: Project;
  let map;
  beforeAll(() => {
    const compilerOptions = { module: "nodenext", lib: ["es2020"], types: [], rootDir: "src", outDir: "out" };
    project = createProject({
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, sourceMap: true, skipLibCheck: true } }),
      "src/helpers.ts": HELPERS,
      "src/main.ts": MAIN,
      "debug.js": DEBUGGER,
      "fail.js": 'import { check } from "./out/main.js";\ncheck({ tags: [1] });',
      "bundle.js": `import { build } from "esbuild";
        import inline from "inline-ts/esbuild";
        const output = { outdir: "out", format: "esm", bundle: true, sourcemap: true };
        await build({ entryPoints: ["src/main.ts"], plugins: [inline()], ...output });`,
    });
    hosts[host](project);
    map = JSON.parse(project.read("out/main.js.map"));
  });

  test("breakpoints hit on the line of a call, in the body and in the lambda", () => {
    const lines = [
      ["main", 5],
      ["helpers", 4],
      ["main", 6],
      ["main", 8],
      ["helpers", 9],
      ["main", 9],
    ];
    const positions = lines.map(([name, line]) => {
      const found = [];
      eachMapping(new TraceMap(map), ({ source, originalLine, generatedLine, generatedColumn: column }) => {
        if (source === `../src/${name}.ts` && originalLine === line) found.push({ line: generatedLine, column });
      });
      expect([name, line, found.length > 0]).toEqual([name, line, true]);
      return found[0];
    });
    expect(JSON.parse(project.stdoutOf(["debug.js", JSON.stringify(positions)]))).toEqual(lines.map(() => true));
  });

  test("a failed cast has the user's line as its top frame", () => {
    const { stderr } = project.node(["--enable-source-maps", "fail.js"]);
    expect(stderr).toMatch(/TypeError: Expected string at value\.tags\[0\].*\n\s+at check \(.*main\.ts:14:/);
  });

  test("the map embeds a library's source and the helpers, which debuggers are to ignore", () => {
    const textOf = (pattern: RegExp) =>
      map.sourcesContent.filter((_, index) => pattern.test(map.sources[index])).join();
    expect(textOf(/std\/esm\/\w+\.ts$/)).toContain("export function forEach");
    expect(textOf(/node_modules\/.*helpers\.js$/)).toContain("captureStackTrace");
    // The others drop the list, and debuggers then go by the folder's name.
    if (host === "tsc")
      expect(map.ignoreList.map((index) => map.sources[index])).toEqual([expect.stringMatching(/\.helpers\.js$/)]);
  });
});

describe("lines keep their numbers", () => {
  const VIEW = `import { seen, traced } from "./helpers.js"
/** @inline */
function twice(f: () => void): void {
  // Gone with its function.
  f();
  f();
}
export function view(items: unknown[]) {
  twice(() => {
    // A comment takes no line of its own.
    items.push(<i>11</i>);
  });
  traced(() => {
    items.push(\`two
      lines\`);
  });
  return <b>17</b>;
}
export const last = <u>19 {seen}</u>;
`;
  const linesIn = (code: string) => [...new Set(Array.from(code.matchAll(/lineNumber: (\d+)/g), ([, n]) => Number(n)))];
  let project: Project;
  beforeAll(() => {
    project = createProject({
      "helpers.ts": HELPERS.replace("export const seen", "const own: string[] = [];\nexport const seen").replace(
        'seen.push("body")',
        'own.push("body")',
      ),
      "view.tsx": VIEW,
      "bundle.js": `import { build } from "esbuild";
        import inline from "inline-ts/esbuild";
        await build({ entryPoints: ["view.tsx"], plugins: [inline()], jsx: "automatic", jsxDev: true });`,
    });
  });
  const compile = (options, presets = []) =>
    babel.transformFileSync(project.path("view.tsx"), {
      cwd: project.root,
      configFile: false,
      plugins: ["module:inline-ts/babel"],
      presets: [...presets, "@babel/preset-typescript"],
      ...options,
    }).code;

  test("under retainLines", () => {
    const lines = compile({ retainLines: true }).split("\n");
    expect(lines.join()).not.toMatch(/twice\(|traced\(/);
    for (const line of [11, 17, 19]) expect(lines[line - 1]).toContain(`>${line}`);
  });

  test("in the lineNumber of JSX, under Babel and esbuild", () => {
    const code = compile({}, [["@babel/preset-react", { development: true, runtime: "automatic" }]]);
    expect(linesIn(code)).toEqual([11, 17, 19]);
    expect(linesIn(project.stdoutOf(["bundle.js"]))).toEqual([11, 17, 19]);
  });
});
