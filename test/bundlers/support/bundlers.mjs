// Runs each bundler on the configuration in the current folder, with the few settings that the tests need on top.
// This file is copied into the project, so that it loads the project's tools.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

let loads = 0;
const load = async (file) => (await import(`${pathToFileURL(path.resolve(file))}?${loads++}`)).default;

const mapValues = (object = {}, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));

/** Stands for the plugins that give Rollup TypeScript, aliases and conditions. */
function rollupBasics({ alias = {}, conditions = [] }) {
  return {
    name: "basics",
    resolveId(specifier, importer) {
      if (alias[specifier]) return path.resolve(alias[specifier]);
      if (specifier.startsWith("#")) {
        const targets = JSON.parse(fs.readFileSync("package.json", "utf8")).imports[specifier];
        return path.resolve(targets[conditions[0]] ?? targets.default);
      }
      if (!importer || !specifier.startsWith(".")) return null;
      const stem = path.resolve(importer, "..", specifier.replace(/\.js$/, ""));
      return [`${stem}.ts`, `${stem}/index.ts`].find((file) => fs.existsSync(file));
    },
    async transform(code, id) {
      const { transform } = await import("esbuild");
      return id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true }) : null;
    },
  };
}

function watchLikeRollup(watcher, onEnd) {
  watcher.on("event", (event) => {
    if (event.code === "ERROR") onEnd([event.error.message]);
    if (event.code === "BUNDLE_END") onEnd([]);
    event.result?.close();
  });
  return () => watcher.close();
}

function rollupLike(name, extrasOf) {
  async function configure(settings, warnings) {
    const config = await load(`${name}.config.js`);
    return {
      ...config,
      ...extrasOf(settings, config),
      external: settings.external,
      output: { ...config.output, sourcemap: true },
      onwarn: ({ message }) => warnings.push(message),
    };
  }
  return {
    async build(settings, warnings) {
      const config = await configure(settings, warnings);
      const bundle = await (await import(name))[name](config);
      await bundle.write(config.output);
      await bundle.close();
    },
    watch: async (settings, onEnd) => watchLikeRollup((await import(name)).watch(await configure(settings, [])), onEnd),
  };
}

function webpackLike(name, packageName, diskCache) {
  async function createCompiler({ alias, conditions = [], external, production, cache }) {
    const config = await load(`${name}.config.js`);
    return (await import(packageName)).default({
      ...config,
      context: process.cwd(),
      mode: production ? "production" : "development",
      devtool: "source-map",
      output: { path: path.resolve("dist"), environment: { dynamicImport: true } },
      resolve: { ...config.resolve, alias: mapValues(alias, path.resolve), conditionNames: [...conditions, "..."] },
      externals: external?.map((request) => ({ [request]: `import ${request}` })),
      ...(cache && { cache: diskCache(path.resolve(".cache")) }),
    });
  }
  const messagesOf = (stats, kind) => stats.toJson({ all: false, [kind]: true })[kind].map(({ message }) => message);
  return {
    async build(settings, warnings) {
      const compiler = await createCompiler(settings);
      const stats = await new Promise((resolve, reject) =>
        compiler.run((error, stats) => (error ? reject(error) : resolve(stats))),
      );
      const errors = messagesOf(stats, "errors");
      warnings.push(...messagesOf(stats, "warnings"));
      const { modules } = stats.toJson({ all: false, modules: true, cachedModules: true, orphanModules: true });
      await new Promise((resolve) => compiler.close(resolve));
      if (errors.length > 0) throw new Error(errors.join("\n"));
      return modules.filter(({ built }) => built).map(({ name }) => name);
    },
    async watch(settings, onEnd) {
      const watching = (await createCompiler(settings)).watch({}, (error, stats) =>
        onEnd(error ? [error.message] : messagesOf(stats, "errors")),
      );
      return () => new Promise((resolve) => watching.close(resolve));
    },
  };
}

async function runVite({ alias, conditions, external }, warnings, watch) {
  const { build, createLogger } = await import("vite");
  return build({
    ...(await load("vite.config.js")),
    configFile: false,
    logLevel: "warn",
    customLogger: { ...createLogger("silent"), warn: (message) => warnings.push(message) },
    resolve: { alias: mapValues(alias, path.resolve), conditions },
    build: {
      watch,
      minify: false,
      sourcemap: true,
      rollupOptions: { input: "src/main.ts", external, output: { entryFileNames: "main.js" } },
    },
  });
}

async function configureEsbuild({ alias, conditions, external }) {
  const script = fs.readFileSync("build.js", "utf8");
  fs.writeFileSync("esbuild.config.js", script.replace("await build(", "export default ("));
  const config = await load("esbuild.config.js");
  const common = { absWorkingDir: process.cwd(), format: "esm", sourcemap: true, logLevel: "silent" };
  return { ...config, ...common, alias, conditions, external };
}

const bundlers = {
  vite: {
    build: async (settings, warnings) => void (await runVite(settings, warnings)),
    watch: async (settings, onEnd) => watchLikeRollup(await runVite(settings, [], {}), onEnd),
  },
  rollup: rollupLike("rollup", (settings, { plugins }) => ({ plugins: [...plugins, rollupBasics(settings)] })),
  rolldown: rollupLike("rolldown", ({ alias, conditions = [] }) => ({
    resolve: { alias: mapValues(alias, path.resolve), conditionNames: [...conditions, "import", "default"] },
  })),
  esbuild: {
    async build(settings, warnings) {
      const result = await (await import("esbuild")).build(await configureEsbuild(settings));
      warnings.push(...result.warnings.map(({ text }) => text));
    },
    async watch(settings, onEnd) {
      const config = await configureEsbuild(settings);
      const setup = (build) => build.onEnd(({ errors }) => void onEnd(errors.map(({ text }) => text)));
      const plugins = [...config.plugins, { name: "end", setup }];
      const context = await (await import("esbuild")).context({ ...config, plugins });
      await context.watch();
      return () => context.dispose();
    },
  },
  webpack: webpackLike("webpack", "webpack", (cacheDirectory) => ({
    type: "filesystem",
    cacheDirectory,
    // Taking stock of webpack's own files costs more than the build.
    buildDependencies: { defaultWebpack: [] },
  })),
  rspack: webpackLike("rspack", "@rspack/core", (directory) => ({
    type: "persistent",
    storage: { type: "filesystem", directory },
  })),
};

let stopWatching;

const commands = {
  async build(bundler, settings) {
    const warnings = [];
    try {
      const built = await bundlers[bundler].build(settings, warnings);
      // Rolldown warns of its plugins' time on a busy machine.
      return { built, warnings: warnings.filter((warning) => !warning.includes("PLUGIN_TIMINGS")) };
    } catch (error) {
      return { error: error.message, warnings };
    }
  },
  async watch(bundler, settings) {
    stopWatching = await bundlers[bundler].watch(settings, (errors) => process.send({ ended: errors }));
  },
  stop: () => stopWatching?.(),
};

process.on("message", async ({ command, folder, args }) => {
  process.chdir(folder);
  process.send({ reply: (await commands[command](...args)) ?? null });
});
process.on("disconnect", () => process.exit());
