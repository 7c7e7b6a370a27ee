// Finding, reading and compiling hundreds of modules takes longer than a small build. So they are compiled as a few
// large scripts, whose bytecode is cached. Each module still runs at its first `require`, and is in `require.cache` under
// its own path, so nothing else can tell.
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import vm from "node:vm";
import { fingerprint } from "../../base/fingerprint";
import { compileWithCache } from "./code-cache";
import { bundleOf, scriptsIn } from "./text";

type Factory = (exports: unknown, require: unknown, module: Module, filename: string, dirname: string) => void;

const SOURCES = path.resolve(__dirname, "../..");
/** scripts/bundle.mjs writes these. The first has all that a build needs if its results are cached. */
const ENGINE_BUNDLE = path.join(SOURCES, "../bundle.js");
const PASSES_BUNDLE = path.join(SOURCES, "../passes.js");
/** Large packages, by name or by folder. They are bundled as they are installed, unless the host has loaded them. */
const BABEL_PACKAGE = /^@babel\/(?:parser|types|generator)$/;
const TYPESCRIPT = /(?:^|[\\/]node_modules[\\/])typescript$/;

const factories = new Map<string, Factory>();
let hasPasses = false;

function addBundle(text: string, id: string, folder: string, filename = path.join(folder, "../bundle.js")): void {
  const byName = compileWithCache(text, filename, id).runInThisContext() as object;
  for (const [name, factory] of Object.entries(byName))
    factories.set(folder + path.sep + name.replaceAll("/", path.sep), factory as Factory);
}

function addEngine(): string | undefined {
  // Jest has a realm and a registry of its own, other engines have no code cache, and a stack should name real files.
  const isNative = vm.runInThisContext("Object") === Object && !process.versions.bun && !process.versions.deno;
  if (!isNative || process.env.INLINE_TS_DEBUG || !fs.existsSync(ENGINE_BUNDLE)) return undefined;
  return addWritten(ENGINE_BUNDLE);
}

function addWritten(file: string): string {
  const text = fs.readFileSync(file, "utf8");
  const id = text.slice("// ".length, text.indexOf("\n"));
  addBundle(text, id, SOURCES, file);
  return id;
}

/** A hash of the engine's code. Absent if its modules are loaded one by one. */
export const bundleId = addEngine();

/** Lets an entry point's own `require` load from the bundle. The build writes this call into each. */
export function serve(entry: Module): void {
  if (bundleId) entry.require = requireOf(entry.filename);
}

function requireOf(from: string): NodeJS.Require {
  let native: NodeJS.Require | undefined;
  // Every module of the engine finds a package in the same place.
  const nativeFor = (request: string): NodeJS.Require =>
    request[0] !== "." && from.startsWith(SOURCES) ? require : (native ??= Module.createRequire(from));
  const resolve = (request: string, options?: object): string => nativeFor(request).resolve(request, options);
  const load = (request: string): unknown => {
    const isLarge = BABEL_PACKAGE.test(request) || TYPESCRIPT.test(request);
    const file = isLarge ? addPackage(resolve(request), request) : bundledFile(request, from);
    return file ? (require.cache[file] ?? run(file)).exports : nativeFor(request)(request);
  };
  return Object.assign(load, require, { resolve });
}

function bundledFile(request: string, from: string): string | undefined {
  if (request[0] !== ".") return undefined;
  const target = path.resolve(from, "..", request);
  const found = [`${target}.js`, target, `${target}${path.sep}index.js`].find((file) => factories.has(file));
  if (found || hasPasses || !target.startsWith(SOURCES)) return found;
  hasPasses = true;
  addWritten(PASSES_BUNDLE);
  return bundledFile(request, from);
}

function addPackage(entry: string, request: string): string {
  if (require.cache[entry] || factories.has(entry)) return entry;
  const folder = path.dirname(entry);
  // The other scripts in TypeScript's folder are programs of their own.
  const text = bundleOf(folder, TYPESCRIPT.test(request) ? [entry] : scriptsIn(folder));
  addBundle(text, fingerprint(text), folder);
  return entry;
}

function run(file: string): Module {
  const loading = Object.assign(new Module(file), { filename: file, paths: module.paths });
  require.cache[file] = loading;
  try {
    factories.get(file)!.call(loading.exports, loading.exports, requireOf(file), loading, file, path.dirname(file));
    loading.loaded = true;
    return loading;
  } finally {
    if (!loading.loaded) delete require.cache[file];
  }
}
