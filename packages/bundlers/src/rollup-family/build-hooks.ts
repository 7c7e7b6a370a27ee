import type { Plugin, PluginContext, SourceDescription } from "rollup";
import {
  OptionsError,
  type AsyncSession,
  type FileResult,
  type InlineOptions,
  type TransformResult,
} from "@inline-ts/core";
import { leadMapsToComponents } from "../components/maps";
import { ComponentSession, isComponent } from "../components/session";
import { FolderIndex } from "../shared/folder-index";
import { fileOf, isStandIn, readText, SCRIPT_ID } from "../shared/module-id";
import { markerGuard, refusePrecompiled, showDiagnostics } from "./context";
import { feedSourcesToDeclarations } from "./declarations";
import { resolveRulesOf, type InputLike, type ViteResolve } from "./resolve-rules";
import { resolverOf, withShield } from "./resolver";

interface Build {
  session: AsyncSession;
  /** The ids that `load` has dealt with in this build. */
  loaded: Set<string>;
  results: Map<string, [string, FileResult]>;
  /** The components that changed in this build. */
  components: TransformResult[];
  index: FolderIndex | undefined;
}

/** Vite builds each environment with the same plugin, and resolves differently in each. */
type BuildContext = PluginContext & { environment?: { config: { root: string; resolve: ViteResolve } } };

/**
 * The hooks of a build with Rollup, Rolldown or Vite.
 *
 * Files are expanded as they are loaded, for three reasons: every transform comes after it, Rollup never caches it,
 * and only there does Rollup accept a map with more than one source. `transform` is for what other plugins load.
 */
export function createBuildHooks(options: InlineOptions, loadOrder: "post" | null): Omit<Plugin, "name"> {
  const builds = new WeakMap<object, Build>();
  const inputs = new WeakMap<object, InputLike>();
  /** The text of each expanded module as it was written. */
  const sources = new Map<string, string>();
  const keyOf = (context: BuildContext): object => context.environment ?? builds;
  const buildOf = (context: BuildContext): Build => builds.get(keyOf(context))!;

  async function expand(
    context: BuildContext,
    code: string,
    id: string,
    file: string,
  ): Promise<SourceDescription | null> {
    const { session, loaded, results, components, index } = buildOf(context);
    const resolver = Object.assign(resolverOf(context), { atOnce: index?.resolve });
    // Rollup and Rolldown give the watched files to their caller in any case. Vite does not.
    const needsDependencies = context.meta.watchMode || !context.environment;
    const result = await session.compile(code, file, resolver, { needsDependencies });
    // Before any error, so that fixing another file starts a rebuild.
    for (const dependency of result.dependencies) context.addWatchFile(dependency);
    if (!loaded.has(id)) refusePrecompiled(context, code, file, result);
    showDiagnostics(context, session, session.withoutRepeats(file, result.diagnostics));
    if (session.measures) results.set(id, [file, result]);
    if (result.map) sources.set(id, code);
    else sources.delete(id);
    if (!result.map) return null;
    if (isComponent(file)) components.push(result);
    return { code: result.code, map: isComponent(file) ? null : JSON.stringify(result.map) };
  }

  function includedFile(context: BuildContext, id: string): string | undefined {
    const file = fileOf(id);
    return file !== undefined && buildOf(context).session.includes(file) ? file : undefined;
  }

  return {
    options: {
      order: "post",
      handler(given) {
        inputs.set(keyOf(this as BuildContext), given);
        const plugins = feedSourcesToDeclarations(withShield(given.plugins) ?? given.plugins, sources);
        return plugins === given.plugins ? undefined : { ...given, plugins: plugins as Plugin[] };
      },
    },
    buildStart: {
      // Other plugins may load modules in their own `buildStart`.
      order: "pre",
      handler(this: BuildContext, input) {
        const root = this.environment?.config.root ?? (input as { cwd?: string }).cwd ?? process.cwd();
        const last = builds.get(keyOf(this));
        last?.session.invalidate();
        const session = last?.session ?? new ComponentSession(options, { cwd: root, bundlesPackages: true });
        // Rollup resolves in this thread, and through plugins of which nothing is known.
        const given = "rolldownVersion" in this.meta ? inputs.get(keyOf(this)) : undefined;
        const rules = given && resolveRulesOf({ ...given, plugins: input.plugins }, this.environment?.config.resolve);
        const index = rules && new FolderIndex(rules);
        builds.set(keyOf(this), {
          session,
          loaded: new Set(),
          components: [],
          results: last?.results ?? new Map(),
          index,
        });
      },
    },
    resolveId: markerGuard(options),
    load: {
      order: loadOrder,
      filter: { id: SCRIPT_ID },
      handler(id) {
        const file = id.includes("?") ? undefined : includedFile(this, id);
        const code = file && readText(file);
        if (!file || code === undefined) return null;
        buildOf(this).loaded.add(id);
        return expand(this, code, id, file);
      },
    },
    transform: {
      order: "pre",
      filter: { id: SCRIPT_ID },
      handler(code, id) {
        const file = buildOf(this).loaded.has(id) ? undefined : includedFile(this, id);
        return file && !isStandIn(code, id, file) ? expand(this, code, id, file) : null;
      },
    },
    shouldTransformCachedModule({ id }) {
      return (!buildOf(this).loaded.has(id) && includedFile(this, id) !== undefined) || null;
    },
    generateBundle(_output, bundle) {
      leadMapsToComponents(bundle, buildOf(this).components);
    },
    buildEnd(error) {
      if (error) return;
      const { session, results } = buildOf(this);
      const ids = new Set(this.getModuleIds());
      for (const id of results.keys()) if (!ids.has(id)) results.delete(id);
      try {
        showDiagnostics(this, session, session.finish(results.values()));
      } catch (error) {
        if (error instanceof OptionsError) this.error({ message: error.message, stack: "" });
        throw error;
      }
    },
  };
}
