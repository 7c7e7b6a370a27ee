import path from "node:path";
import { pathToFileURL } from "node:url";
import type { PluginBuild } from "esbuild";
import type { UnpluginOptions } from "unplugin" with { "resolution-mode": "import" };
import {
  AsyncSession,
  hasErrors,
  OptionsError,
  type Diagnostic,
  type FileResult,
  type InlineOptions,
  type Resolver,
} from "@inline-ts/core";
import { createAnnouncer, type LateMessage } from "./esbuild-messages";
import { fileOf, isAskedAsData } from "./shared/module-id";
import { NAME } from "./shared/unplugin";

/** The hooks of one build or context of esbuild, which loads every file anew at each rebuild. */
export function createEsbuildHooks(options: InlineOptions, build: PluginBuild): UnpluginOptions {
  const session = new AsyncSession(options, { cwd: build.initialOptions.absWorkingDir ?? process.cwd() });
  const resolver = resolverOf(build);
  const results = new Map<string, FileResult>();
  /** The diagnostics of the files for which esbuild got no answer. */
  const unsent: Diagnostic[] = [];
  const announce = createAnnouncer(build);
  const late = (diagnostic: Diagnostic): LateMessage => ({
    severity: diagnostic.severity,
    id: diagnostic.code,
    text: session.format(diagnostic),
    detail: diagnostic,
  });

  function finish(): LateMessage[] {
    try {
      return session.finish(results).map(late);
    } catch (error) {
      if (error instanceof OptionsError) return [{ severity: "error", id: "", text: error.message }];
      throw error;
    }
  }

  build.onEnd((outcome) => announce(outcome, [...unsent.map(late), ...(outcome.errors.length > 0 ? [] : finish())]));

  return {
    name: NAME,
    // The "default" loader is the one that the configuration gives to the extension.
    esbuild: { onLoadFilter: /\.(?:[cm]?[jt]s|[jt]sx)$/, loader: "default" },
    buildStart() {
      session.invalidate();
      results.clear();
      unsent.length = 0;
    },
    transformInclude: (id) => session.includes(fileOf(id) ?? "") && !isAskedAsData(id),
    async transform(code, id) {
      const file = fileOf(id)!;
      const result = await session.compile(code, file, resolver);
      // Any answer, even files to watch alone, keeps the file from later plugins. What an unchanged file depends on is
      // in the bundle, and so is watched anyway.
      const isOurs = result.map !== null || hasErrors(result.diagnostics);
      if (isOurs) for (const dependency of result.dependencies) this.addWatchFile(dependency);
      for (const diagnostic of session.withoutRepeats(file, result.diagnostics)) {
        if (!isOurs) unsent.push(diagnostic);
        else if (diagnostic.severity !== "info") {
          const message = { name: NAME, id: diagnostic.code, message: session.format(diagnostic), meta: diagnostic };
          this[diagnostic.severity](message);
        }
      }
      if (session.measures) results.set(file, result);
      // esbuild reads the sources of a map as URLs.
      const sources = result.map?.sources.map((source) => pathToFileURL(source).href) ?? [];
      return result.map && { code: result.code, map: { ...result.map, sources } };
    },
  };
}

/**
 * The build as unplugin may see it. Left to itself, it reads from the disk what another plugin has claimed for its
 * namespace, and what is imported `with { type: "text" }`.
 */
export function onlyScriptFiles(build: PluginBuild): PluginBuild {
  return {
    ...build,
    onLoad: (options, load) =>
      build.onLoad({ ...options, namespace: "file" }, (args) => (args.with?.type ? undefined : load(args))),
  };
}

function resolverOf(build: PluginBuild): Resolver {
  return async (specifier, importer) => {
    // Without bundling esbuild follows no import, and each file is an entry point of its own.
    if (!build.initialOptions.bundle) return undefined;
    const resolveDir = path.dirname(importer);
    const found = await build.resolve(specifier, { importer, resolveDir, namespace: "file", kind: "import-statement" });
    if (found.errors.length > 0) return undefined;
    if (found.external) return { external: true };
    return found.namespace === "file" && !found.suffix ? found.path : null;
  };
}
