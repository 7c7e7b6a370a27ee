// `bun --preload` and `bun test`.
import path from "node:path";
import { HostSession, printDiagnostics, reportAtExit, type HostAnswer, type InlineOptions } from "@inline-ts/core";
import { isInstalled } from "@inline-ts/core/internal";
import { readText, SCRIPT_FILE } from "../shared/module-id";

declare const Bun: { resolveSync(specifier: string, folder: string): string };

export interface Running {
  onLoad(which: { filter: RegExp }, load: (args: { path: string }) => { contents: string } | undefined): void;
}

function resolve(specifier: string, importer: string): HostAnswer {
  try {
    const found = Bun.resolveSync(specifier, path.dirname(importer));
    return path.isAbsolute(found) && !specifier.includes("?") ? found : null;
  } catch {
    // It may be an import of types alone. If not, Bun reports it.
    return undefined;
  }
}

/** Bun watches only the files that it has read itself, so it is made to read these as text. */
function watch(files: string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  // The query keeps the text apart from the module. A file that is missing has nothing to watch.
  for (const file of files) import(`${file}?inline-ts`, { with: { type: "text" } }).catch(() => {});
}

export function addRunHooks(options: InlineOptions, build: Running): void {
  const session = new HostSession(options, { cwd: process.cwd(), resolve });
  // The engine loads parts of itself while it works, and those come through the hook too.
  let isExpanding = false;

  function expand(file: string): { contents: string } | undefined {
    const code = session.includes(file) ? readText(file) : undefined;
    if (code === undefined) return undefined;
    // Bun reads no map from a plugin.
    const result = session.transform(code, file, { needsMap: false });
    const isChanged = result.code !== code;
    if (isChanged) watch([file, ...result.dependencies.filter((other) => !isInstalled(other, session.root))]);
    reportAtExit(session, file, result);
    printDiagnostics(file, result.diagnostics, session.root);
    return isChanged ? { contents: result.code } : undefined;
  }

  build.onLoad({ filter: SCRIPT_FILE }, ({ path: file }) => {
    if (isExpanding) return undefined;
    isExpanding = true;
    try {
      return expand(file);
    } finally {
      isExpanding = false;
    }
  });
}
