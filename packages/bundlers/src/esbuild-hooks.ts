import path from "node:path";
import type { PartialMessage, PluginBuild } from "esbuild";
import {
  AsyncSession,
  hasErrors,
  OptionsError,
  type Diagnostic,
  type FileResult,
  type InlineOptions,
} from "@inline-ts/core";
import { withInlineMap } from "@inline-ts/core/internal";
import { createAnnouncer, type LateMessage } from "./esbuild-messages";
import { compileSaved } from "./shared/compile-saved";
import { guardMarkers, resolverOf } from "./shared/esbuild-resolver";
import { FolderIndex, type ResolveRules } from "./shared/folder-index";
import { isAskedAsData, isJsx, readText, SCRIPT_FILE } from "./shared/module-id";
import { NAME } from "./shared/plugin";

/** The hooks of one build or context of esbuild, which loads every file anew at each rebuild. */
export function addEsbuildHooks(options: InlineOptions, build: PluginBuild): void {
  const { absWorkingDir: cwd = process.cwd(), bundle } = build.initialOptions;
  const session = new AsyncSession(options, { cwd, bundlesPackages: bundle });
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

  build.onEnd((outcome) => {
    session.endBuild();
    return announce(outcome, [...unsent.map(late), ...(outcome.errors.length > 0 ? [] : finish())]);
  });

  guardMarkers(build, session);

  build.onStart(() => {
    const { entryPoints, stdin, platform, conditions } = build.initialOptions;
    session.startBuild(JSON.stringify(["esbuild", entryPoints, stdin?.sourcefile, platform, conditions]));
    results.clear();
    unsent.length = 0;
    resolver.atOnce = build.initialOptions.bundle ? new FolderIndex(resolveRulesOf(build)).resolve : undefined;
  });

  // A context keeps its filters through all rebuilds, so none can be narrower: any file may come to make a call.
  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, async (args) => {
    const file = args.path;
    const isScript = !args.with?.type && !isAskedAsData(args.suffix);
    if (!isScript || !session.includes(file)) return undefined;
    const result = await compileSaved(session, file, resolver, {
      needsMap: Boolean(build.initialOptions.sourcemap),
      needsDependencies: "if-changed",
      keepsLines: Boolean(build.initialOptions.jsxDev) && isJsx(file),
    });
    if (!result) return undefined;
    if (session.measures) results.set(file, result);
    const diagnostics = session.withoutRepeats(file, result.diagnostics);
    // Any answer, even files to watch alone, keeps the file from later plugins. What an unchanged file depends on is
    // in the bundle, and so is watched anyway.
    if (result.code === undefined && !hasErrors(result.diagnostics)) return void unsent.push(...diagnostics);
    const code = result.code ?? readText(file) ?? "";
    const messages = (level: Diagnostic["severity"]): PartialMessage[] =>
      diagnostics
        .filter(({ severity }) => severity === level)
        .map((detail) => ({ id: detail.code, text: session.format(detail), detail }));
    return {
      contents: result.map ? withInlineMap(code, result.map) : code,
      // The one that the configuration gives to the extension.
      loader: "default",
      errors: messages("error"),
      warnings: messages("warn"),
      watchFiles: result.dependencies,
    };
  });
}

/** esbuild's aliases and a tsconfig's `paths` are for names, and leave relative imports alone. */
function resolveRulesOf({ initialOptions }: PluginBuild): ResolveRules {
  const { plugins = [], external = [], resolveExtensions = [".css", ".json"] } = initialOptions;
  // esbuild does not tell which imports another plugin takes.
  const hasSay = plugins.length !== 1 || plugins[0].name !== NAME;
  const mayRedirect = hasSay || external.some((pattern) => /^[.*]/.test(pattern) || path.isAbsolute(pattern));
  return { extensions: resolveExtensions, mayRedirect: () => mayRedirect };
}
