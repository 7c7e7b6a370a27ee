// How each host builds the project in the current folder. `watch` builds it too, and gives a function that makes an
// edit and waits for the rebuild.
const fs = require("node:fs");
const path = require("node:path");

const pluginsOf = (host, isOurs) => (isOurs ? [require(`inline-ts/${host}`)()] : []);

const sourceFiles = () =>
  fs
    .readdirSync("src", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => path.resolve("src", name));

/** A wait for the end of a watcher's next build. */
function createSignal() {
  let settle;
  return {
    next: () => new Promise((resolve, reject) => (settle = (error) => (error ? reject(error) : resolve()))),
    fire: (error) => settle?.(error),
  };
}

async function rebuildsBy(signal) {
  await signal.next();
  return (edit) => {
    const rebuilt = signal.next();
    edit();
    return rebuilt;
  };
}

function babelCompiler({ isOurs, outDir }) {
  const babel = require("@babel/core");
  const options = {
    configFile: false,
    babelrc: false,
    presets: [require.resolve("@babel/preset-typescript")],
    plugins: isOurs ? ["module:inline-ts/babel"] : [],
  };
  return (filename) => {
    const output = path.resolve(outDir, path.relative("src", filename).replace(/ts$/, "js"));
    fs.mkdirSync(path.dirname(output), { recursive: true });
    fs.writeFileSync(output, babel.transformSync(fs.readFileSync(filename, "utf8"), { ...options, filename }).code);
  };
}

function runTspc({ isOurs }, ...flags) {
  const tspc = path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js");
  process.argv = [process.execPath, tspc, "-p", isOurs ? "tsconfig.json" : "tsconfig.plain.json", ...flags];
  require("node:module").runMain(tspc);
}

const esbuildOptions = ({ isOurs, outDir }) => ({
  entryPoints: ["src/main.ts"],
  bundle: true,
  format: "esm",
  outdir: outDir,
  plugins: pluginsOf("esbuild", isOurs),
});

async function runVite({ isOurs, outDir }, watch) {
  const { build } = await import("vite");
  const lib = { entry: "src/main.ts", formats: ["es"], fileName: () => "main.js" };
  const plugins = pluginsOf("vite", isOurs);
  return build({ configFile: false, logLevel: "warn", plugins, build: { lib, outDir, minify: false, watch } });
}

module.exports = {
  babel: {
    build: (job) => sourceFiles().forEach(babelCompiler(job)),
    // As `babel --watch` does, it compiles only the edited file again.
    watch(job) {
      const compile = babelCompiler(job);
      sourceFiles().forEach(compile);
      return (edit) => compile(edit());
    },
  },

  tspc: {
    build: (job) => runTspc(job),
    watch(job) {
      const signal = createSignal();
      const write = process.stdout.write.bind(process.stdout);
      process.stdout.write = (text) => {
        const errors = /Found (\d+) error/.exec(text)?.[1];
        if (errors) signal.fire(errors === "0" ? undefined : new Error(text));
        return write(text);
      };
      const rebuilds = rebuildsBy(signal);
      runTspc(job, "--watch");
      return rebuilds;
    },
  },

  esbuild: {
    build: (job) => require("esbuild").build(esbuildOptions(job)),
    async watch(job) {
      const context = await require("esbuild").context(esbuildOptions(job));
      await context.rebuild();
      return (edit) => {
        edit();
        return context.rebuild();
      };
    },
  },

  vite: {
    build: (job) => runVite(job, null),
    async watch(job) {
      const signal = createSignal();
      const watcher = await runVite(job, {});
      watcher.on("event", ({ code, error }) => (code === "END" || code === "ERROR") && signal.fire(error));
      return rebuildsBy(signal);
    },
  },

  engine: {
    build() {
      const inliner = require("inline-ts/core").createInliner();
      for (const file of sourceFiles()) {
        const { diagnostics } = inliner.transform(fs.readFileSync(file, "utf8"), file);
        const error = diagnostics.find(({ severity }) => severity !== "info");
        if (error) throw new Error(`${file}: ${error.message}`);
      }
    },
  },
};
