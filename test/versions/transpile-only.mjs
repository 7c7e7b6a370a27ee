// Tools that compile one file at a time through the patched compiler, with `inline-ts/tsc` as the only plugin.

const filesFor = (module, options = {}) => ({
  "package.json": '{ "type": "commonjs" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module,
      target: "es2022",
      lib: ["es2022"],
      types: [],
      rootDir: ".",
      sourceMap: true,
      isolatedModules: true,
      plugins: [{ transform: "inline-ts/tsc", transformProgram: true, ...options }],
    },
    // With this, ts-node takes `./shop.js` for `./shop.ts`.
    "ts-node": { experimentalResolver: true },
  }),
});

/** These tools leave no output to run, so the program writes one. */
const WRITE_SUMMARY = `require("node:fs").mkdirSync("dist");
  require("node:fs").writeFileSync("dist/main.js", \`console.log(\${JSON.stringify(summary())})\`);`;

const tsNode = (module) => ({
  files: {
    ...filesFor(module),
    "run.ts": `import { stackOf, summary } from "./src/shop.js";
      if (/each/.test(String(stackOf))) throw new Error("An optional call was not expanded.");
      ${WRITE_SUMMARY}`,
  },
  args: ["bin:ts-node", "-T", "-C", "ts-patch/compiler", "run.ts"],
  printsSummaryOnly: true,
});

const tsLoader = (options) => ({
  files: {
    ...filesFor("preserve", options),
    "package.json": "{}",
    "run.js": `require("webpack")({
      mode: "production",
      entry: "./src/main.ts",
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true, compiler: "ts-patch/compiler" } }] },
    }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    });`,
  },
  args: ["run.js"],
  // ts-loader cuts a map's sources down to one, which loses the lines of another file's body.
  printsSummaryOnly: true,
});

const tsJest = (module, options) => ({
  files: {
    ...filesFor(module),
    "jest.config.json": JSON.stringify({
      transform: { "\\.ts$": ["ts-jest", options] },
      moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
    }),
    "shop.test.ts": `import { summary } from "./src/shop.js";\ntest("writes", () => { ${WRITE_SUMMARY} });`,
  },
  args: ["bin:jest", "--runInBand", "--no-cache"],
  printsSummaryOnly: true,
});

/** Under `"module": "nodenext"`, ts-jest loads `typescript` itself whatever its option `compiler` says. */
function afterPatching({ files, ...build }) {
  const run = `require("ts-patch").install({ silent: true });
    require("node:child_process").execFileSync(process.execPath, [require.resolve("jest/bin/jest"), "-i", "--no-cache"]);`;
  return { ...build, files: { ...files, "run.js": run }, args: ["run.js"] };
}

const WITH_ERROR = {
  "src/index.ts": 'export * from "./helpers.js";\nimport { outer } from "inline-ts";\nouter.break();',
};
const refused = (build) => ({ ...build, sources: WITH_ERROR, failsWith: /TS100001.*outer-not-allowed/ });

export const builds = {
  "ts-node -T": tsNode("commonjs"),
  "ts-node -T, nodenext": tsNode("nodenext"),
  "ts-node -T, with an error": refused(tsNode("nodenext")),
  "ts-loader transpileOnly": tsLoader(),
  'ts-loader transpileOnly, mode "all"': tsLoader({ mode: "all" }),
  "ts-loader transpileOnly, with an error": refused(tsLoader()),
  "ts-jest isolatedModules": tsJest("commonjs", { compiler: "ts-patch/compiler" }),
  "ts-jest isolatedModules, with an error": refused(tsJest("commonjs", { compiler: "ts-patch/compiler" })),
  // This patches the installed compiler, so it comes last, and the installation is not used again.
  "ts-jest isolatedModules, nodenext": afterPatching(tsJest("nodenext", {})),
};

const TOOLS = ["ts-patch@3", "ts-node@10", "webpack@5", "ts-loader@9", "jest@30", "ts-jest@29"];

export const installations = {
  "transpile-only": { packages: ["typescript@6.0", ...TOOLS], builds: Object.keys(builds), isAltered: true },
  "transpile-only-5.9": { packages: ["typescript@5.9", ...TOOLS], builds: Object.keys(builds), isAltered: true },
};
