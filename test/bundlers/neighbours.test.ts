// Other plugins in the same build.
import { createProject } from "../support/packed";
import type { Files } from "../support/packed";
import { tagged } from "./support/apps.cjs";
import { configOf, startDriver } from "./support/driver";

const driver = startDriver();
afterAll(() => driver.close());

/** The bundler's snippet, with `plugins` in the place of `[inline()]`. */
function withPlugins(bundler: string, plugins: string, imports = ""): Files {
  const [[name, text]] = Object.entries(configOf(bundler));
  return { [name]: `import fs from "node:fs";\n${imports}\n${text}`.replace(/\[inline\(\).*\]/, () => plugins) };
}

async function outputOf(bundler: string, files: Files) {
  const app = driver.createApp(files);
  return (await driver.build(bundler, app)).error ?? app.stdoutOf(["dist/main.js"]);
}

const word = {
  "src/word.ts": tagged("word", '"PLACEHOLDER"'),
  "src/main.ts": 'import { word } from "./word.js";\nconsole.log(word());',
};

test.each(["vite", "rollup", "rolldown"])(
  "%s: a transform listed earlier also sees the pasted body",
  async (bundler) => {
    const replace = `{ name: "replace", transform: (code) => ({ code: code.replace("PLACEHOLDER", "replaced"), map: null }) }`;
    expect(await outputOf(bundler, { ...word, ...withPlugins(bundler, `[${replace}, inline()]`) })).toBe("replaced");
  },
);

test.each(["webpack", "rspack"])("%s: a loader that is enforced first also sees the pasted body", async (bundler) => {
  const name = `${bundler}.config.js`;
  const rule = '{ test: /\\.ts$/, enforce: "pre", loader: "./replace.cjs" }';
  const files = {
    [name]: `${configOf(bundler)[name]}`.replace("rules: [", `rules: [${rule}, `),
    "replace.cjs": 'module.exports = (code) => code.replace("PLACEHOLDER", "replaced");',
  };
  expect(await outputOf(bundler, { ...word, ...files })).toBe("replaced");
});

test.each(["vite", "rollup", "rolldown"])(
  "%s: a plugin that erases types while loading is refused",
  async (bundler) => {
    const erase = `{ name: "erase", load: (id) => id.endsWith(".ts") ? fs.readFileSync(id, "utf8").replace("<string>", "") : null }`;
    const main = 'import { is } from "inline-ts";\nconsole.log(is<string>(1));';
    const output = await outputOf(bundler, { "src/main.ts": main, ...withPlugins(bundler, `[inline(), ${erase}]`) });
    expect(output).toContain("main.ts was changed by another plugin");
  },
);

test("rollup: a resolver that loads what it resolves, as the CommonJS plugin does, meets a cycle", async () => {
  const loader = `{
    name: "commonjs--resolver",
    async resolveId(specifier, importer, options) {
      const resolved = await this.resolve(specifier, importer, { ...options, skipSelf: true });
      if (resolved && !resolved.external) await this.load(resolved);
      return resolved;
    },
  }`;
  const cycle = { "src/word.ts": `import "./main.js";\n${word["src/word.ts"]}` };
  expect(await outputOf("rollup", { ...word, ...cycle, ...withPlugins("rollup", `[${loader}, inline()]`) })).toBe(
    "PLACEHOLDER",
  );
});

test.each([
  ["webpack", "webpack"],
  ["rspack", "@rspack/core"],
])("%s: a module that is replaced after its bodies were inlined is an error", async (bundler, packageName) => {
  const plugins = (name: string) =>
    withPlugins(
      bundler,
      `[inline(), new bundler.NormalModuleReplacementPlugin(/${name}\\.js$/, "./other.js")]`,
      `import bundler from "${packageName}";`,
    );
  const files = {
    ...word,
    "src/other.ts": tagged("word", '"other"'),
    "src/setting.ts": 'export const word = () => "setting";',
    "src/barrel.ts": 'export * from "./word.js";',
    "src/main.ts": `import { word } from "./barrel.js";
      import { word as setting } from "./setting.js";
      console.log(word(), setting());`,
  };
  expect(await outputOf(bundler, { ...files, ...plugins("word") })).toContain('src/barrel.ts imports "./word.js"');
  expect(await outputOf(bundler, { ...files, ...plugins("barrel") })).toContain('src/main.ts imports "./barrel.js"');
  expect(
    await outputOf(bundler, { ...files, ...plugins("setting"), "src/other.ts": 'export const word = () => "other";' }),
  ).toBe("PLACEHOLDER other");
});

test.each([
  ["vite", '"./text.ts?raw"'],
  ["esbuild", '"./text.ts" with { type: "text" }'],
])("%s: a script imported from %s stays text", async (bundler, source) => {
  const text = "/** @inline */\nfunction one() { return 1; }\nexport const two = one() + 1;";
  const files = { "src/text.ts": text, "src/main.ts": `import text from ${source};\nconsole.log(text);` };
  expect(await outputOf(bundler, { ...files, ...configOf(bundler) })).toBe(text);
});

test("esbuild: a file keeps the loader that its extension was given", async () => {
  const script = `${configOf("esbuild")["build.js"]}`.replace(
    "bundle: true",
    'bundle: true, loader: { ".js": "jsx" }, jsxFactory: "h"',
  );
  const files = {
    "build.js": script,
    "src/view.js":
      "const h = (tag) => tag;\n/** @inline */\nfunction run(f) { return f(); }\nconsole.log(run(() => <b />));",
    "src/main.ts": 'import "./view.js";',
  };
  expect(await outputOf("esbuild", files)).toBe("b");
});

test.each([
  ["build()", "await build(options)", 1],
  ["a context", "await context(options).then((it) => it.rebuild().finally(it.dispose))", 1],
  ["a silent build", 'await build({ ...options, logLevel: "silent" })', 0],
])("esbuild: %s gives the warning of a file that stays as it is", (_name, run, printed) => {
  const app = createProject({
    "later.ts": "/** @inline */ export async function later() {}",
    "main.ts": 'import { later } from "./later"; later();',
    "build.js": `import { build, context } from "esbuild"; import inline from "inline-ts/esbuild";
      const options = { entryPoints: ["main.ts"], outdir: "dist", bundle: true, plugins: [inline()] };
      console.log((${run}).warnings.map(({ id }) => id).join());`,
  });
  const { stdout, stderr } = app.node(["build.js"]);
  expect(stdout).toBe("call-not-inlined\n");
  expect(stderr.match(/main\.ts:1:34 warning call-not-inlined/g) ?? []).toHaveLength(printed);
});

test("esbuild: build() prints an exceeded budget, which its caller may not", () => {
  const app = createProject({
    "main.ts": `/** @inline */ export function twice(f: () => void) { f(); f(); }
      twice(() => console.log("a lambda that is long enough to count"));`,
    "build.js": `import { build } from "esbuild"; import inline from "inline-ts/esbuild";
      await build({ entryPoints: ["main.ts"], outdir: "dist", plugins: [inline({ budget: "1b" })] }).catch(() => process.exit(3));`,
  });
  const { status, stderr } = app.node(["build.js"]);
  expect(status).toBe(3);
  expect(stderr.match(/error budget-exceeded/g)).toHaveLength(1);
});

test("esbuild: later plugins still load their namespaces, and the files that stay as they are", async () => {
  const later = `{ name: "later", setup(build) {
    build.onResolve({ filter: /^name:/ }, (args) => ({ path: args.resolveDir + args.path.slice(5), namespace: "name" }));
    build.onLoad({ filter: /./, namespace: "name" }, () => ({ contents: "a name", loader: "text" }));
    build.onLoad({ filter: /main\\.ts$/ }, ({ path }) => ({ contents: fs.readFileSync(path, "utf8").replace("unseen", "seen") }));
  } }`;
  const files = {
    ...word,
    "src/plain.ts": "export const plain = () => 1;",
    "src/main.ts": `import name from "name:/word.ts";
      import { plain } from "./plain.js";
      console.log(name, plain(), "unseen");`,
  };
  expect(await outputOf("esbuild", { ...files, ...withPlugins("esbuild", `[inline(), ${later}]`) })).toBe(
    "a name 1 seen",
  );
});
