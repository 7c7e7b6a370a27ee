import { readFileSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { javaScriptOf } from "./emit.mjs";

const prelude = new vm.Script(`const harness = ${readFileSync(new URL("prelude.js", import.meta.url), "utf8")}`);
const finish = new vm.Script("harness.finish()");
const logger = new vm.Script("harness.log");

// Programs reject promises that nobody waits for. Ours are of this realm, and still count.
process.on("unhandledRejection", (reason, promise) => {
  if (promise instanceof Promise) throw reason;
});

/** The file of `files` that an import names. */
export function resolveIn(files, specifier) {
  return Object.keys(files).find((file) => path.parse(file).name === path.parse(specifier).name);
}

/**
 * Runs a program in a fresh context, modules as real ES modules. Gives `{ trace }`, or `{ invalid }` if it does not
 * parse or link, or `{ endless: true }`.
 */
export async function execute(files, timeout) {
  const context = vm.createContext({}, { microtaskMode: "afterEvaluate" });
  prelude.runInContext(context);
  let start;
  try {
    start = await load(files, context);
  } catch (error) {
    return { invalid: String(error?.message) };
  }
  try {
    await start(timeout, logger.runInContext(context));
    const trace = finish.runInContext(context, { timeout });
    return trace ? { trace: [...trace] } : { endless: true };
  } catch (error) {
    if (isTimeout(error)) return { endless: true };
    throw error;
  }
}

function isTimeout(error) {
  return error?.message?.startsWith?.("Script execution timed out") === true;
}

async function load(files, context) {
  const main = resolveIn(files, "main");
  if (main.endsWith(".cts")) return loadCommonJs(main, files, context);
  return /\.c?js$/.test(main) ? loadScript(main, files[main], context) : loadModules(main, files, context);
}

function loadScript(file, text, context) {
  const script = new vm.Script(file.endsWith(".cjs") ? `(function () {${text}\n}).call({});` : text);
  return (timeout, log) => {
    try {
      script.runInContext(context, { timeout, displayErrors: false });
    } catch (error) {
      if (isTimeout(error)) throw error;
      log("uncaught", error);
    }
  };
}

/** TypeScript's CommonJS output, as one script with a `require` of its own. */
function loadCommonJs(main, files, context) {
  const factories = Object.entries(files).map(
    ([file, text]) => `"./${path.parse(file).name}.cjs": function (exports, require) {${javaScriptOf(file, text)}\n}`,
  );
  const text = `harness.requireFrom({ ${factories.join(",\n")} })("./${path.parse(main).name}.cjs");`;
  return loadScript(main, text, context);
}

async function loadModules(main, files, context) {
  const modules = new Map();
  const moduleOf = (specifier) => {
    const file = resolveIn(files, specifier);
    if (!file) throw new Error(`Cannot find ${specifier}`);
    if (!modules.has(file)) {
      const initializeImportMeta = (meta) => (meta.url = file);
      modules.set(file, new vm.SourceTextModule(javaScriptOf(file, files[file]), { context, initializeImportMeta }));
    }
    return modules.get(file);
  };
  const root = moduleOf(main);
  // All are parsed first: if two fail while linking, Node leaves one rejection unhandled.
  for (const module of modules.values()) module.dependencySpecifiers.forEach((specifier) => moduleOf(specifier));
  await root.link((specifier) => moduleOf(specifier));
  return async (timeout, log) => {
    // The context has its own queue of microtasks, which has run dry when `evaluate` returns. Only a timeout settles
    // this promise from outside, so it is not waited for.
    let failure;
    root.evaluate({ timeout }).catch((error) => (failure = error));
    await null;
    if (isTimeout(failure)) throw failure;
    if (root.status === "errored") log("uncaught", root.error);
  };
}
