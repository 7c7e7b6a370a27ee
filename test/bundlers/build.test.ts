import { shop, tagged } from "./support/apps.cjs";
import { BUNDLERS, configOf, startDriver } from "./support/driver";

const driver = startDriver();
afterAll(() => driver.close());

const PLACE = 'new Error().stack!.split("\\n")[1].includes("caller") ? "pasted" : "called"';

describe.each(BUNDLERS)("%s", (bundler) => {
  describe("a production build", () => {
    const app = driver.createApp({ ...shop.files, ...configOf(bundler, { report: "sizes.json" }) });
    let lines: string[];
    beforeAll(async () => {
      const { error, warnings } = await driver.build(bundler, app, { production: true });
      expect({ error, warnings }).toEqual({ error: undefined, warnings: [] });
      lines = app.stdoutOf(["--enable-source-maps", "dist/main.js"]).split("\n");
    });

    test("returns from another file's loop and checks a reified type", () => {
      expect(lines[0]).toBe(shop.summary);
    });

    test("maps a throw to the body's file, and one from a lambda to the lambda", () => {
      expect(lines[1]).toMatch(shop.bodyLine);
      expect(lines[2]).toMatch(shop.lambdaLine);
      const { sources, sourcesContent } = JSON.parse(app.read("dist/main.js.map"));
      const helpers = sources.findIndex((source: string) => source.endsWith("src/helpers.ts"));
      expect(sourcesContent[helpers]).toBe(shop.files["src/helpers.ts"]);
    });

    test("keeps no marker, unused declaration or hidden export", () => {
      expect(app.read("dist/main.js")).not.toMatch(
        /inline-ts|nobody calls|function each|firstOf|export\s*\{[^}]*__inline/,
      );
    });

    test("writes the report at the end", () => {
      const report = JSON.parse(app.read("sizes.json"));
      expect(report.functions.map(({ name }) => name)).toEqual(expect.arrayContaining(["each", "firstOf"]));
      expect(report.files.map(({ file }) => file)).toEqual(expect.arrayContaining(["src/main.ts", "src/shop.ts"]));
    });
  });

  test("follows the bundler's aliases and conditions, inlines a library, and leaves its externals alone", async () => {
    const imports = { "#taste": { sweet: "./src/sweet.ts", default: "./src/plain.ts" } };
    const app = driver.createApp({
      ...configOf(bundler),
      "package.json": JSON.stringify({ type: "module", imports }),
      "tsconfig.json": JSON.stringify({ compilerOptions: {} }),
      "src/plain.ts": tagged("taste", '"plain"'),
      "src/sweet.ts": tagged("taste", `"sweet " + (${PLACE})`),
      "src/barrel.ts": 'export { colour } from "colours";',
      "src/red.ts": tagged("colour", `"red " + (${PLACE})`),
      "workspace/package.json": '{ "name": "outside", "type": "module", "exports": "./index.js" }',
      "workspace/index.js": `let count = 0;\n/** @inline */\nexport function next() { return ++count; }`,
      "src/main.ts": `
        import { taste } from "#taste";
        import { next } from "outside";
        import { colour } from "aliased-barrel";
        import { outer } from "inline-ts";
        import { repeat } from "inline-ts/std";
        function caller() { repeat(2, () => outer.return([taste(), colour(), next()].join())); }
        console.log(caller(), caller.name);`,
    });
    app.link("workspace", "node_modules/outside");
    const alias = { colours: "./src/red.ts", "aliased-barrel": "./src/barrel.ts" };
    const { error } = await driver.build(bundler, app, { alias, conditions: ["sweet"], external: ["outside"] });
    expect(error).toBeUndefined();
    expect(app.stdoutOf(["dist/main.js"])).toBe("sweet pasted,red pasted,1 caller");
  });

  test("does not paste a method of a class that the bundler has swapped out", async () => {
    const api = (name: string) => `import { Shared } from "./shared.js";
      export class Api { shared = new Shared(); /** @inline */ name() { return "${name}"; } }`;
    const app = driver.createApp({
      ...configOf(bundler),
      "package.json": JSON.stringify({
        type: "module",
        imports: { "#api": { live: "./src/live.ts", default: "./src/test.ts" } },
      }),
      "src/shared.ts": `export class Shared { /** @inline */ place() { return ${PLACE}; } }`,
      "src/test.ts": api("test"),
      "src/live.ts": api("live"),
      "src/main.ts": `import { Api } from "#api";
        function caller() { return [new Api().name(), new Api().shared.place()].join(); }
        console.log(caller(), caller.name);`,
    });
    expect((await driver.build(bundler, app, { conditions: ["live"] })).error).toBeUndefined();
    expect(app.stdoutOf(["dist/main.js"])).toBe("live,pasted caller");
  });

  test("takes files as people save them, also from a linked workspace", async () => {
    const app = driver.createApp({
      ...configOf(bundler),
      "tsconfig.json": '\uFEFF{\r\n  // strict\r\n  "compilerOptions": { "strict": true, },\r\n}',
      "shared code/package.json": '{ "name": "shared", "type": "module", "exports": "./größe 数.ts" }',
      "shared code/größe 数.ts":
        `\uFEFFlet 数 = 1;\n${tagged("größe", 'String(++数) + new Error().stack!.split("\\n")[1]')}`.replaceAll(
          "\n",
          "\r\n",
        ),
      "src/main.ts":
        '#!/usr/bin/env node\r\nimport { größe } from "shared";\r\nfunction caller() { return größe(); }\r\nconsole.log(caller());\r\n',
    });
    app.link("shared code", "node_modules/shared");
    const alias = bundler === "rollup" ? { shared: "./shared code/größe 数.ts" } : {};
    expect((await driver.build(bundler, app, { alias })).error).toBeUndefined();
    expect(decodeURI(app.stdoutOf(["--enable-source-maps", "dist/main.js"]))).toMatch(
      /^2 +at caller .*größe 数\.ts:4:/,
    );
  });

  test("fails with every error of a file, in place and without a stack", async () => {
    const main =
      'import { outer } from "inline-ts";\nsetTimeout(() => outer.return());\nsetTimeout(() => outer.break());\n';
    const { error } = await driver.build(bundler, driver.createApp({ ...configOf(bundler), "src/main.ts": main }));
    expect(error).toMatch(/src\/main\.ts:2:18 error outer-not-allowed/);
    expect(error).toMatch(/src\/main\.ts:3:18 error outer-not-allowed/);
    expect(error).not.toMatch(/\bat .*inline-ts\/dist/);
  });

  test("names the imported file that does not parse", async () => {
    const app = driver.createApp({
      ...configOf(bundler),
      "src/broken.ts": "/** @inline */\nexport function run(f: () => void) { f(; }\n",
      "src/main.ts": 'import { run } from "./broken.js";\nrun(() => console.log(1));\n',
    });
    expect((await driver.build(bundler, app)).error).toMatch(/src\/broken\.ts:2:\d+ error syntax-error/);
  });

  const thrice = `/** @inline */
    function thrice(f: (n: number) => void) { f(1); f(2); f(3); }
    thrice((n) => { console.log("a lambda that is long enough to count", n); });`;

  test("passes with a warning, and fails over budget", async () => {
    const files = { "src/main.ts": `${thrice}\n/** @inline */ async function later() {}\nlater();` };
    const warned = await driver.build(bundler, driver.createApp({ ...files, ...configOf(bundler) }));
    expect(warned.error).toBeUndefined();
    expect(warned.warnings).toEqual([expect.stringMatching(/src\/main\.ts:5:1 warning call-not-inlined/)]);

    const over = await driver.build(bundler, driver.createApp({ ...files, ...configOf(bundler, { budget: "1%" }) }));
    expect(over.error).toMatch(/src\/main\.ts:\d+:\d+ error budget-exceeded/);
  });

  test("says so if the report cannot be written", async () => {
    const app = driver.createApp({ "src/main.ts": thrice, ...configOf(bundler, { report: "src/main.ts/sizes.json" }) });
    const { error } = await driver.build(bundler, app);
    expect(error).toContain("sizes.json");
    expect(error).not.toMatch(/\bat .*inline-ts\/dist/);
  });

  test("refuses an unknown option, and `library`", async () => {
    const errorFor = async (options: object) =>
      (await driver.build(bundler, driver.createApp(configOf(bundler, options)))).error;
    expect(await errorFor({ exlude: "x" })).toMatch(/exlude[^]*exclude/);
    expect(await errorFor({ library: true })).toContain("inline-ts build --library");
  });
});
