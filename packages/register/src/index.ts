// `node --import inline-ts/register main.ts`: expands each file as Node loads it, and leaves the types for Node to strip.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { HostSession, OptionsError, printDiagnostics, reportAtExit, type InlineOptions } from "@inline-ts/core";
import {
  changedByEarlierHook,
  isTypeScript,
  libraryNeedsModules,
  registerNeedsHooks,
  withInlineMap,
  withoutByteOrderMark,
} from "@inline-ts/core/internal";
import { registerHooks, type Hooks, type Loaded } from "./hooks";
import { resolveAsNode } from "./resolver";

let session: HostSession | undefined;

const createSession = (options?: InlineOptions): HostSession =>
  new HostSession(options, { cwd: process.cwd(), resolve: resolveAsNode });

/** Sets the options for the files that load from now on. Call it from a module of your own that `--import` names. */
export function configure(options: InlineOptions): void {
  if (options?.library) throw new OptionsError(libraryNeedsModules);
  session = createSession(options);
}

/** `node --watch` knows the files that are loaded, which leaves out those of types alone. */
function watch(files: string[]): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES || files.length === 0) return;
  process.send?.({ "watch:import": files.map((file) => pathToFileURL(file).href) });
}

function expand(file: string, loaded: Loaded): Loaded {
  const current = (session ??= createSession());
  if (!current.includes(file)) return loaded;

  const saved = (): string => withoutByteOrderMark(fs.readFileSync(file, "utf8"));
  const { source } = loaded;
  const code = typeof source === "string" ? source : source ? new TextDecoder().decode(source) : saved();
  const result = current.transform(code, file, { isModule: loaded.format?.startsWith("module") });
  watch(result.dependencies);
  if (result.map && isTypeScript(file) && withoutByteOrderMark(code) !== saved()) {
    throw new OptionsError(changedByEarlierHook(file));
  }
  reportAtExit(current, file, result);
  printDiagnostics(file, result.diagnostics, current.root);
  return result.map ? { ...loaded, source: withInlineMap(result.code, result.map) } : loaded;
}

/** The engine loads parts of itself while it works, and those come through the hook too. */
let isExpanding = false;

const load: Hooks["load"] = (url, context, next) => {
  const loaded = next(url, context);
  if (isExpanding || !url.startsWith("file:") || context.importAttributes?.type) return loaded;
  isExpanding = true;
  try {
    return expand(fileURLToPath(url), loaded);
  } finally {
    isExpanding = false;
  }
};

if (!registerHooks) throw new OptionsError(registerNeedsHooks(process.versions.node));
registerHooks({ load });
