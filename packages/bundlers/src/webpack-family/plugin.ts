import type { Compilation, Compiler } from "webpack";
import { AsyncSession, hasErrors, OptionsError, type Diagnostic, type FileResult, type Options } from "@inline-ts/core";
import { sha256 } from "@inline-ts/core/internal";
import { fileOf, isAskedAsData, isJsx } from "../shared/module-id";
import { NAME, plainError } from "../shared/plugin";
import { uncompiledMarkerError } from "../shared/uncompiled";
import type { PluginLoaderOptions } from "./plugin-loader";
import { findReplacedImports, type Route } from "./replaced-imports";
import { TrailedResolver } from "./resolver";
import { skipThreadLoader } from "./thread-loader";

/** What a module keeps for the end of the build. In `buildInfo` it goes into the caches with the module. */
interface Kept {
  file: string;
  result: FileResult;
  routes: Route[];
}

/** Hooks into one compiler of webpack, or of Rspack, which has the same interface. */
export function applyToCompiler(options: Options, compiler: Compiler): void {
  const session = new AsyncSession(options, { cwd: compiler.context, bundlesPackages: true });
  let resolver = new TrailedResolver(compiler);

  function showDiagnostics(diagnostics: Diagnostic[], show: Record<"error" | "warn", (error: Error) => void>): void {
    for (const one of diagnostics) if (one.severity !== "info") show[one.severity](plainError(session.format(one)));
  }

  function finish(compilation: Compilation): void {
    const show = {
      error: (error: Error) => compilation.errors.push(error),
      warn: (error: Error) => compilation.warnings.push(error),
    };
    const kept = [...compilation.modules].flatMap(({ buildInfo }): Kept | [] => buildInfo?.inlineTs ?? []);
    const routes = kept.flatMap(({ routes }) => routes);
    for (const message of findReplacedImports(compilation, routes, compiler.context)) show.error(plainError(message));
    if (kept.some(({ result }) => hasErrors(result.diagnostics))) return;
    try {
      showDiagnostics(session.finish(kept.map(({ file, result }) => [file, result])), show);
    } catch (error) {
      if (!(error instanceof OptionsError)) throw error;
      show.error(plainError(error.message));
    }
  }

  const transform: PluginLoaderOptions["transform"] = async (loader, code) => {
    // As an asset, a script is only text.
    if (loader._module?.type.startsWith("asset")) return undefined;
    const file = loader.resourcePath;
    const keepsLines = loader.mode === "development" && isJsx(file);
    const result = await session.compile(code, file, resolver.within(loader), { keepsLines });

    for (const dependency of result.dependencies) loader.addDependency(dependency);
    for (const importer of result.map ? [file, ...result.dependencies] : [file]) resolver.addTrail(importer, loader);
    const { diagnostics, measurement } = result;
    showDiagnostics(session.withoutRepeats(file, diagnostics), { error: loader.emitError, warn: loader.emitWarning });
    if (loader._module?.buildInfo && (session.measures || result.map)) {
      const routes = resolver.routesTo(result.map?.sources.slice(1) ?? [], [file, ...result.dependencies]);
      loader._module.buildInfo.inlineTs = { file, result: { diagnostics, measurement }, routes } satisfies Kept;
    }
    return result;
  };

  const ours = { loader: require.resolve("./plugin-loader"), ident: NAME, options: { transform } };
  // The last rule's loader is the one that sees the source.
  compiler.options.module.rules.push({
    enforce: "pre",
    use({ resource = "", resourceQuery = "" }) {
      const id = resource + resourceQuery;
      return session.includes(fileOf(id) ?? "") && !isAskedAsData(id) ? [ours] : [];
    },
  });
  keyCacheByOptions(compiler, session.options);
  skipThreadLoader(compiler, session);
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    normalModuleFactory.hooks.beforeResolve.tap(NAME, ({ request, contextInfo }) => {
      const message = uncompiledMarkerError(request, contextInfo.issuer, options, compiler.context);
      if (message) throw plainError(message);
    });
    session.invalidate();
    resolver = new TrailedResolver(compiler);
    compilation.hooks.finishModules.tap(NAME, () => finish(compilation));
  });
}

/** The cache on disk knows our loader by its name alone, so it would outlive a change of options. */
function keyCacheByOptions(compiler: Compiler, options: Options): void {
  // Rspack 1 keeps the setting among its experiments.
  const { cache: experimental } = compiler.options.experiments as Partial<Compiler["options"]>;
  const cache = typeof experimental === "object" ? experimental : compiler.options.cache;
  if (typeof cache !== "object" || cache.type === "memory") return;
  const { version } = require("../../../../package.json") as { version: string };
  const key = sha256(JSON.stringify([version, options]));
  cache.version = `${cache.version ?? ""}|${NAME}-${key.slice(0, 16)}`;
}
