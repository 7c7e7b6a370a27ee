// `node --import inline-ts/register main.ts`: expands each file as Node loads it, and leaves the types for Node to strip.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  HostSession,
  OptionsError,
  printDiagnostics,
  readOptions,
  reportAtExit,
  type InlineOptions,
  type InlinerHost,
} from "@inline-ts/core";
import {
  changedByEarlierHook,
  isTypeScript,
  libraryNeedsModules,
  memo,
  registerNeedsHooks,
  withInlineMap,
  withoutByteOrderMark,
} from "@inline-ts/core/internal";
import { registerHooks, type Hooks } from "./hooks";
import { expandReadsOfHandlers, stopWaiting } from "./require-hooks";
import { resolveImport, resolveRequire } from "./resolver";

type Resolve = InlinerHost["resolve"];

let options: InlineOptions | undefined;
const sessions = new Map<Resolve, HostSession>();
/** The engine loads parts of itself while it works, and those come through the hooks too. */
let isExpanding = false;

/** Sets the options for the files that load from now on. Call it from a module of your own that `--import` names. */
export function configure(given: InlineOptions): void {
  if (readOptions(given).library) throw new OptionsError(libraryNeedsModules);
  options = given;
  sessions.clear();
}

/** `node --watch` knows the files that are loaded, which leaves out those of types alone. */
function watch(files: string[]): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES || files.length === 0) return;
  process.send?.({ "watch:import": files.map((file) => pathToFileURL(file).href) });
}

const savedText = (file: string): string => withoutByteOrderMark(fs.readFileSync(file, "utf8"));

/** Gives the text with its map, or `undefined` if nothing changed. */
function expand(file: string, read: () => string, resolve: Resolve, isModule?: boolean): string | undefined {
  if (isExpanding) return undefined;
  isExpanding = true;
  try {
    const session = memo(sessions, resolve, () => new HostSession(options, { cwd: process.cwd(), resolve }));
    if (!session.includes(file)) return undefined;
    const code = withoutByteOrderMark(read());
    const result = session.transform(code, file, { isModule });
    watch(result.dependencies);
    if (result.map && isTypeScript(file) && code !== savedText(file))
      throw new OptionsError(changedByEarlierHook(file));
    reportAtExit(session, file, result);
    printDiagnostics(file, result.diagnostics, session.root);
    return result.map ? withInlineMap(result.code, result.map) : undefined;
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
    typeof given === "string" ? given : given ? new TextDecoder().decode(given) : savedText(file);
  const source = expand(file, read, resolveImport, format?.startsWith("module"));
  return source === undefined ? loaded : { ...loaded, source };
};

if (!registerHooks) throw new OptionsError(registerNeedsHooks(process.versions.node));
registerHooks({ load });
expandReadsOfHandlers((file, code) => expand(file, () => code, resolveRequire) ?? code);
