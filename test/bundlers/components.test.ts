// What the engine makes of a component's scripts, and the error for markers in a kind of file that is not compiled.
// `npm run test:versions -- components` runs Vue and Svelte themselves.
import path from "node:path";
import { createProject } from "../support/packed";

const { createInliner } = require("../../dist/core/src/index.js");
const { joinScripts, spliceScripts } = require("../../dist/bundlers/src/components/splice.js");

const SUM = `/** @inline */ function sumOf(xs, f) { let sum = 0; for (const x of xs) sum += f(x); return sum; }`;

function compile(script: string, template: object = {}) {
  const hints = { template: { framework: "svelte", names: [], calls: [], ...template } };
  return createInliner().transform(script, path.resolve("App.svelte~script.js"), hints);
}

/** Runs a script, and then an expression in its scope, as a template does. */
const valueIn = (code: string, expression: string) => new Function(`${code}\nreturn ${expression};`)();

describe("the template", () => {
  test("may assign to a variable of the script", () => {
    const { code } = compile(
      "/** @inline */ function keep(x) { return () => x; }\nlet count = 1;\nconst kept = keep(count);",
      { names: ["count", "kept"] },
    );
    expect(code).not.toContain("keep(count)");
    expect(valueIn(code, "(count++, kept())")).toBe(1);
  });

  test("keeps the names and the functions that it uses", () => {
    const { code } = compile(`${SUM}\nconst total = sumOf([1, 2], (n) => n);`, { names: ["sum", "sumOf", "total"] });
    expect(code).not.toContain("sumOf([1");
    expect(valueIn(code, "[typeof sum, total, sumOf([4], (n) => n)]")).toEqual(["undefined", 3, 4]);
  });

  test("may not call a marker", () => {
    const { diagnostics } = compile('import { is } from "inline-ts";', { calls: [{ name: "is", start: 9 }] });
    expect(diagnostics).toMatchObject([{ code: "marker-not-compiled", severity: "error", column: 10 }]);
  });
});

test("a script gets no exports, and Svelte's `$:` stays one labelled assignment", () => {
  const { code } = compile(`import { boundary } from "inline-ts";
    let sign;
    $: sign = boundary((exit) => { if (count < 0) exit(-1); return 1; });`);
  expect(code).toMatch(/\$: sign = /);
  expect(code).not.toMatch(/export|import|boundary\(/);
  expect(valueIn(`const count = -2; ${code}`, "sign")).toBe(-1);
});

test("two scripts go back between their markup, with a map", () => {
  const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
  const [first, second] = [`${SUM} // end`, 'const text = sumOf(["<\\/script>"], (word) => word);'];
  const text = `<script module>${first}</script><p>{text}</p><script>${second}</script>\n<hr>`;
  const scripts = [first, second].map((code) => ({ start: text.indexOf(code), end: text.indexOf(code) + code.length }));
  const result = compile(joinScripts(text, scripts), { names: ["text"] });
  const { code, map } = spliceScripts(text, scripts, result.code, result.map);

  expect(code.replace(/(<script.*?>)[^]*?(<\/script>)/g, "$1$2")).toBe(
    "<script module></script><p>{text}</p><script></script>\n<hr>",
  );
  expect(valueIn(/<script>([^]*)<\/script>/.exec(code)![1], "text")).toBe("0</script>");
  expect(originalPositionFor(new TraceMap(map), { line: code.split("\n").length, column: 1 })).toMatchObject({
    line: 2,
    column: 1,
  });
});

describe("markers in a kind of file that is not compiled", () => {
  const BUILDS = {
    rollup: `rollup({ input: "page.mdx", plugins: [inline(options)], external: [], onwarn() {} })`,
    esbuild: `build({ entryPoints: ["page.mdx"], loader: { ".mdx": "js" }, bundle: true, write: false, logLevel: "silent", plugins: [inline(options)] })`,
    webpack: `new Promise((done, fail) => webpack({ mode: "none", entry: "./page.mdx", plugins: [inline(options)] },
      (error, stats) => (stats.hasErrors() ? fail(new Error(stats.toString("errors-only"))) : done())))`,
  };
  const IMPORTED = { rollup: "{ rollup }", esbuild: "{ build }", webpack: "webpack" };

  test.each(Object.keys(BUILDS))("fail a build with %s, unless the file is excluded", (name) => {
    const project = createProject({
      "page.mdx": 'import { is } from "inline-ts";\nconsole.log(is(1));',
      "build.js": `import ${IMPORTED[name]} from "${name}";
        import inline from "inline-ts/${name}";
        for (const options of [{}, { exclude: "*.mdx" }]) {
          await ${BUILDS[name]}.then(() => console.log("passed"), (error) => console.log(error.message));
        }`,
    });
    expect(project.stdoutOf(["build.js"])).toMatch(/page\.mdx imports markers from "inline-ts"[^]*\npassed$/);
  });
});
