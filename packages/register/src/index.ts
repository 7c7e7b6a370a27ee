// `node --import inline-ts/register main.ts`: expands each file as Node loads it, and leaves the types for Node to strip.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Core from "@inline-ts/core";
import type * as Internal from "@inline-ts/core/internal";
import type * as Engine from "./engine";
import { registerHooks, type Hooks } from "./hooks";
import { LastStart } from "./last-start";
import { expandReadsOfHandlers, stopWaiting } from "./require-hooks";
import type { Loading } from "./resolver";

const lastStart = new LastStart();
let options: Core.InlineOptions | undefined;
let sessions: Partial<Record<Loading, Core.HostSession>> = {};
/** The engine loads parts of itself while it works, and those come through the hooks too. */
let isExpanding = false;

/** Sets the options for the files that load from now on. Call it from a module of your own that `--import` names. */
export function configure(given: Core.InlineOptions): void {
  [options, sessions] = [given, {}];
  lastStart.isOff ||= (given?.cache ?? true) !== true;
}

/** `node --watch` knows the files that are loaded, which leaves out those of types alone. */
function watch(files: string[]): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES || files.length === 0) return;
  process.send?.({ "watch:import": files.map((file) => pathToFileURL(file).href) });
}

/** Gives the text with its map, or `undefined` if nothing changed. */
function expand(file: string, read: () => string, loading: Loading, isModule = false): string | undefined {
  if (isExpanding) return undefined;
  isExpanding = true;
  try {
    const key = JSON.stringify([file, loading, isModule, options]);
    const known = lastStart.find(key, read);
    if (known) {
      watch(known.dependencies);
      return known.output;
    }
    return lastStart.fill(key, () => {
      const engine = require("./engine") as typeof Engine;
      sessions[loading] ??= engine.createSession(options, (...question) => lastStart.resolve(loading, ...question));
      return engine.expand(sessions[loading], file, read, isModule, watch);
    }).output;
  } finally {
    isExpanding = false;
  }
}

const load: Hooks["load"] = (url, context, next) => {
  stopWaiting();
  const loaded = next(url, context);
  if (!url.startsWith("file:") || context.importAttributes?.type) return loaded;
  const file = fileURLToPath(url);
  const { source: given, format } = loaded;
  const read = (): string =>
    typeof given === "string" ? given : given ? new TextDecoder().decode(given) : fs.readFileSync(file, "utf8");
  const source = expand(file, read, "import", format?.startsWith("module"));
  return source === undefined ? loaded : { ...loaded, source };
};

if (!registerHooks) {
  const { OptionsError } = require("@inline-ts/core") as typeof Core;
  const { registerNeedsHooks } = require("@inline-ts/core/internal") as typeof Internal;
  throw new OptionsError(registerNeedsHooks(process.versions.node));
}
registerHooks({ load });
expandReadsOfHandlers((file, code) => expand(file, () => code, "require") ?? code);
