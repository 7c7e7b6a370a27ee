import type { Plugin, PluginContext, SourceDescription } from "rollup";
import {
  OptionsError,
  type AsyncSession,
  type FileHints,
  type FileResult,
  type InlineOptions,
  type Resolver,
  type SavedResult,
  type TransformResult,
} from "@inline-ts/core";
import { leadMapsToComponents } from "../components/maps";
import { ComponentSession, isComponent } from "../components/session";
import { compileSaved } from "../shared/compile-saved";
import { FolderIndex } from "../shared/folder-index";
import { fileOf, isStandIn, SCRIPT_ID } from "../shared/module-id";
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
type BuildContext = PluginContext & { environment?: { name: string; config: { root: string; resolve: ViteResolve } } };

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

  function settingsOf(context: BuildContext): [Resolver, FileHints] {
    const resolver = Object.assign(resolverOf(context), { atOnce: buildOf(context).index?.resolve });
    // Rollup and Rolldown give the watched files to their caller in any case. Vite does not.
    return [resolver, { needsDependencies: context.meta.watchMode || !context.environment }];
  }

  function deliver(context: BuildContext, id: string, file: string, result: SavedResult): SourceDescription | null {
    const { session, results, components } = buildOf(context);
    const { code, map } = result;
    showDiagnostics(context, session, session.withoutRepeats(file, result.diagnostics));
    if (session.measures) results.set(id, [file, result]);
    if (map) sources.set(id, map.sourcesContent[0]!);
    else sources.delete(id);
    if (!map || code === undefined) return null;
    if (isComponent(file)) components.push({ ...result, code });
    return { code, map: isComponent(file) ? null : JSON.stringify(map) };
  }

  /** It comes before any error, so that fixing another file starts a rebuild. */
  function watch(context: BuildContext, { dependencies }: SavedResult): void {
    for (const dependency of dependencies) context.addWatchFile(dependency);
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
        const session = last?.session ?? new ComponentSession(options, { cwd: root, bundlesPackages: true });
        session.startBuild(JSON.stringify(["rollup", this.environment?.name, input.input]));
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
      async handler(id) {
        const file = id.includes("?") ? undefined : includedFile(this, id);
        const result = file && (await compileSaved(buildOf(this).session, file, ...settingsOf(this)));
        if (!file || !result) return null;
        buildOf(this).loaded.add(id);
        watch(this, result);
        return deliver(this, id, file, result);
      },
    },
    transform: {
      order: "pre",
      filter: { id: SCRIPT_ID },
      handler(code, id) {
        const file = buildOf(this).loaded.has(id) ? undefined : includedFile(this, id);
        if (!file || isStandIn(code, id, file)) return null;
        const compiling = buildOf(this).session.compile(code, file, ...settingsOf(this));
        return compiling.then((result) => {
          watch(this, result);
          refusePrecompiled(this, code, file, result);
          return deliver(this, id, file, result);
        });
      },
    },
    shouldTransformCachedModule({ id }) {
      return (!buildOf(this).loaded.has(id) && includedFile(this, id) !== undefined) || null;
    },
    generateBundle(_output, bundle) {
      leadMapsToComponents(bundle, buildOf(this).components);
    },
    buildEnd(error) {
      builds.get(keyOf(this))?.session.endBuild();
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
