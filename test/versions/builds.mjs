// How each host builds the sample project, from its snippet in docs/setup.md.
// `files` are written, Node runs `args`, and dist/main.js must then print the right lines.
import fs from "node:fs";
import { shop } from "../bundlers/support/apps.cjs";
import { snippets } from "../bundlers/support/snippets.cjs";
import { workspace } from "../reify/workspace.cjs";
import { laterCompilerBuilds } from "./later-compilers/builds.mjs";
import * as stacks from "./stacks/index.mjs";
import * as transpileOnly from "./transpile-only.mjs";

/** A snippet with a piece of it replaced. */
function changed(name, piece, replacement, imports = "") {
  const text = snippets(name)[name];
  if (text.search(piece) < 0) throw new Error(`The snippet of ${name} no longer has ${piece}`);
  return { [name]: imports + text.replace(piece, replacement) };
}

const tsconfig = changed("tsconfig.json", /"strict": true/, '$&, "sourceMap": true, "lib": ["es2022"]');
const withMaps = (name) => changed(name, /dir: "dist"/, "$&, sourcemap: true");

const webpackLike = (name, config) => ({
  files: {
    ...config,
    "run.js": `import bundler from "${name}";
      import config from "./${Object.keys(config)[0]}";
      bundler({ ...config, mode: "production", devtool: "source-map" }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
      });`,
  },
  args: ["run.js"],
});

const rollupWith = (plugins, imports) => ({
  files: changed("rollup.config.js", /\[inline\(\).*\]/, `[inline(), ${plugins}]`, imports),
  args: ["bin:rollup", "--config", "--sourcemap"],
});

/** A test runner has no output to run, so its test writes one. Jest maps the stack by itself. */
const testThatWrites = (imports) => `import fs from "node:fs";
  ${imports}
  import { summary } from "./src/shop";
  test("writes", () => {
    fs.mkdirSync("dist");
    fs.writeFileSync("dist/main.js", \`console.log(\${JSON.stringify(summary())})\`);
  });`;

// From CommonJS, webpack's minifier loses the lines of a function, with or without inline-ts.
const TS_LOADER = `"ts-loader", options: {
  transpileOnly: true,
  compilerOptions: { module: "esnext", moduleResolution: "bundler" },
}`;

export const builds = {
  ...laterCompilerBuilds,
  ...transpileOnly.builds,
  ...stacks.builds,
  babel: {
    files: { ...snippets("babel.config.js"), "run.js": fs.readFileSync(new URL("babel-build.mjs", import.meta.url)) },
    args: ["run.js"],
  },
  tspc: { files: tsconfig, args: ["bin:ts-patch:tspc"] },
  command: { files: tsconfig, args: ["bin:inline-ts", "build"] },
  vite: {
    files: snippets("vite.config.js"),
    args: ["bin:vite", "build", "--ssr", "src/main.ts", "--sourcemap"],
  },
  vitest: {
    files: { ...snippets("vite.config.js"), "shop.test.ts": testThatWrites('import { test } from "vitest";') },
    args: ["bin:vitest", "run"],
    printsSummaryOnly: true,
  },
  rollup: {
    ...rollupWith(
      "resolve(), commonjs(), esbuild()",
      `import commonjs from "@rollup/plugin-commonjs";
       import resolve from "@rollup/plugin-node-resolve";
       import esbuild from "rollup-plugin-esbuild";\n`,
    ),
    // The CommonJS plugin loads what it resolves, which a cycle turns into a wait for itself.
    sources: { "src/helpers.ts": `${shop.files["src/helpers.ts"]}import "./index.js";\n` },
  },
  "@rollup/plugin-typescript": {
    ...rollupWith("typescript()", 'import typescript from "@rollup/plugin-typescript";\n'),
    failsWith: /was changed by another plugin/,
  },
  rolldown: { files: withMaps("rolldown.config.js"), args: ["bin:rolldown", "--config"] },
  esbuild: { files: changed("build.js", /bundle: true/, "$&, sourcemap: true"), args: ["build.js"] },
  webpack: webpackLike("webpack", snippets("webpack.config.js")),
  "ts-loader": {
    ...webpackLike("webpack", changed("webpack.config.js", /"babel-loader".*?\] \}/, TS_LOADER)),
    sources: tsconfig,
  },
  "thread-loader": webpackLike(
    "webpack",
    changed("webpack.config.js", /loader: "babel.*?\] \}/, 'use: ["thread-loader", { $& }]'),
  ),
  "pnpm workspace": {
    files: {
      ...workspace.files,
      "run.js": `import babel from "@babel/core";
        import assert from "node:assert";
        import { execFileSync } from "node:child_process";
        import fs from "node:fs";
        const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" }).trim();
        const { sources, apps, outputs } = ${JSON.stringify({ ...workspace, files: undefined })};
        node("../node_modules/pnpm/bin/pnpm.cjs", "install", "--ignore-scripts", "--config.hoist=false");
        const options = { presets: ["@babel/preset-typescript"], plugins: ["module:inline-ts/babel"] };
        for (const file of sources) fs.writeFileSync(file.replace(/ts$/, "js"), babel.transformFileSync(file, options).code);
        assert.deepEqual(apps.map((app) => node("packages/" + app + "/main.js")), outputs);`,
    },
    args: ["run.js"],
    checksItself: true,
  },
  rspack: webpackLike("@rspack/core", snippets("rspack.config.js")),
  jest: {
    files: {
      ...changed("jest.config.js", /transform:/, String.raw`moduleNameMapper: { "^(\\..*)\\.js$$": "$$1" }, $&`),
      "babel.config.cjs": `module.exports = {
        presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
      };`,
      "shop.test.ts": testThatWrites(""),
    },
    args: ["bin:jest", "--runInBand", "--no-cache"],
    printsSummaryOnly: true,
  },
};
