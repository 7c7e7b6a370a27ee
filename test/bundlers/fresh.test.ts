import fs from "node:fs";
import type { Project } from "../support/packed";
import { edited, tagged } from "./support/apps.cjs";
import { BUNDLERS, configOf, startDriver } from "./support/driver";
import { snippets } from "./support/snippets.cjs";
import { editAndSee, until } from "./support/until";

const driver = startDriver();
afterAll(() => driver.close());

/** Gives what the last finished build prints, or its errors. */
function lastOutputOf(app: Project) {
  let seen = driver.rebuilds.count;
  let output = "no build yet";
  return () => {
    const { count, errors } = driver.rebuilds;
    if (count !== seen) output = errors.join("\n") || app.node(["dist/main.js"]).output.trim();
    seen = count;
    return output;
  };
}

async function watching(bundler: string, app: Project, steps: (read: () => string) => Promise<void>) {
  const read = lastOutputOf(app);
  await driver.watch(bundler, app);
  try {
    await steps(read);
  } finally {
    await driver.stopWatching(app);
  }
}

/** webpack distrusts files that are as young as its build, and would rebuild them whatever we did. */
function age(app: Project) {
  const past = new Date(Date.now() - 60_000);
  for (const file of ["", ...fs.readdirSync(app.root, { recursive: true })])
    fs.utimesSync(app.path(`${file}`), past, past);
  return app;
}

const throughBabelLoader = (loaderOptions = "") => ({
  ...snippets("babel.config.js"),
  "webpack.config.js": `${configOf("webpack")["webpack.config.js"]}`
    .replace("[inline()]", "[]")
    .replace('presets: ["@babel/preset-typescript"]', loaderOptions),
});

describe("watch mode", () => {
  test.each([
    ...BUNDLERS.map((bundler) => [bundler, bundler, configOf(bundler)] as const),
    ["babel-loader", "webpack", throughBabelLoader()] as const,
  ])("%s rebuilds the caller after each kind of edit", async (_, bundler, config) => {
    const app = age(driver.createApp({ ...edited.files, ...config }));
    await watching(bundler, app, async (read) => {
      await until(read, edited.first);
      for (const edit of edited.edits) await editAndSee(app, edit, read);
    });
  });

  test.each(BUNDLERS)("%s recovers when the callee's file is mended", async (bundler) => {
    const app = driver.createApp({
      ...configOf(bundler),
      "src/run.ts": "/** untagged */\nexport function run(f: () => void) { f(); }\n",
      "src/main.ts": `import { outer } from "inline-ts";
        import { run } from "./run.js";
        function main() { run(() => outer.return("left early")); }
        console.log(main());`,
    });
    await watching(bundler, age(app), async (read) => {
      await until(() => read().includes("outer-not-allowed"), true);
      await editAndSee(app, { file: "src/run.ts", from: "untagged", to: "@inline", gives: "left early" }, read);
    });
  });
});

describe.each([
  ["webpack's disk cache", "webpack", configOf("webpack"), true],
  ["Rspack's disk cache", "rspack", configOf("rspack"), true],
  ["webpack's disk cache through babel-loader", "webpack", throughBabelLoader(), true],
  ["babel-loader's own cache", "webpack", throughBabelLoader('cacheDirectory: ".babel-cache"'), false],
])("%s", (_, bundler, config, cache) => {
  test("rebuilds the caller after each kind of edit", async () => {
    const app = age(driver.createApp({ ...edited.files, ...config }));
    const build = async () => {
      const { error, built } = await driver.build(bundler, app, { cache });
      return { built, output: error ?? app.stdoutOf(["dist/main.js"]) };
    };
    expect((await build()).output).toBe(edited.first);
    if (cache) expect(await build()).toEqual({ built: [], output: edited.first });
    else expect(fs.readdirSync(app.path(".babel-cache"))).not.toEqual([]);
    for (const { what, file, from, to, gives } of edited.edits) {
      app.edit(file, from, to);
      expect([what, (await build()).output]).toEqual([what, gives]);
    }
  });
});

describe.each(["webpack", "rspack"])("the disk cache of %s", (bundler) => {
  const files = {
    "src/word/index.ts": tagged("word", '"of the folder"'),
    "src/main.ts": 'import { word } from "./word";\nconsole.log(word());\n',
  };
  const createApp = (options?: object) => age(driver.createApp({ ...files, ...configOf(bundler, options) }));

  test("gives the report on cached modules too, and does not outlive the options", async () => {
    const app = createApp({ report: "sizes.json" });
    await driver.build(bundler, app, { cache: true });
    const report = app.read("sizes.json");
    expect(JSON.parse(report).functions).toHaveLength(1);
    fs.rmSync(app.path("sizes.json"));
    expect((await driver.build(bundler, app, { cache: true })).built).toEqual([]);
    expect(app.read("sizes.json")).toBe(report);

    expect(app.read("dist/main.js")).not.toMatch(/word\)?\(\)\)/);
    app.write(configOf(bundler, { mode: "required" }));
    await driver.build(bundler, app, { cache: true });
    expect(app.read("dist/main.js")).toMatch(/word\)?\(\)\)/);
  });

  test("notices a new file that takes over an import", async () => {
    const app = createApp();
    await driver.build(bundler, app, { cache: true });
    expect(app.stdoutOf(["dist/main.js"])).toBe("of the folder");
    app.write({ "src/word.ts": tagged("word", '"of the file"') });
    await driver.build(bundler, app, { cache: true });
    expect(app.stdoutOf(["dist/main.js"])).toBe("of the file");
  });
});
