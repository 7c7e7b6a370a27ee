// `Bun.build`.
import fs from "node:fs";
import path from "node:path";
import type { PluginBuild } from "esbuild";
import {
  AsyncSession,
  composeMaps,
  nameSourcesLike,
  printDiagnostics,
  type InlineOptions,
  type PlainMap,
  type TransformResult,
} from "@inline-ts/core";
import { guardMarkers, resolverOf } from "../shared/esbuild-resolver";
import { isAskedAsData, readText, SCRIPT_FILE } from "../shared/module-id";

type Load = (args: { path: string; loader: string; suffix?: string }) => Promise<object | undefined>;

interface Outcome {
  success: boolean;
  outputs: { kind: string; path: string }[];
}

export interface Bundling extends Pick<PluginBuild, "initialOptions" | "resolve" | "onResolve" | "onStart"> {
  config: { outdir?: string };
  onLoad(which: { filter: RegExp; namespace: string }, load: Load): void;
  onEnd(end: (outcome: Outcome) => void): void;
}

/** Bun reads no map from a plugin, so a map that it has written leads to the expanded text. This leads it on. */
function leadToSources(mapFile: string, outdir: string, results: Map<string, TransformResult>): void {
  const composed = composeMaps(JSON.parse(fs.readFileSync(mapFile, "utf8")) as PlainMap, (name) => {
    const file = [path.dirname(mapFile), outdir].map((base) => path.resolve(base, name)).find((it) => results.has(it));
    const map = file && results.get(file)!.map;
    return map ? nameSourcesLike(map, file, name) : null;
  });
  fs.writeFileSync(mapFile, JSON.stringify(composed));
}

export function addBuildHooks(options: InlineOptions, build: Bundling): void {
  const session = new AsyncSession(options, { cwd: process.cwd() });
  const resolver = resolverOf(build);
  const results = new Map<string, TransformResult>();

  guardMarkers(build, session);

  build.onStart(() => session.invalidate());

  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, async ({ path: file, loader, suffix = "" }) => {
    const isScript = /^[jt]sx?$/.test(loader) && !isAskedAsData(suffix);
    const code = isScript && session.includes(file) ? readText(file) : undefined;
    if (code === undefined) return undefined;
    const result = await session.compile(code, file, resolver);
    results.set(file, result);
    printDiagnostics(file, result.diagnostics, session.root);
    return result.map ? { contents: result.code, loader } : undefined;
  });

  build.onEnd(({ success, outputs }) => {
    if (!success) return;
    const { outdir } = build.config;
    for (const output of outputs)
      if (outdir && output.kind === "sourcemap") leadToSources(output.path, outdir, results);
    printDiagnostics(session.root, session.finish(results), session.root);
  });
}
