import path from "node:path";
import type { DevEnvironment, Plugin, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { createFileFilter, type InlineOptions } from "@inline-ts/core";
import { isInstalled } from "@inline-ts/core/internal";
import { fileOf, isStandIn, SCRIPT_ID } from "../shared/module-id";
import { markerGuard, refusePrecompiled, showDiagnostics } from "./context";
import { ServedModules } from "./vite-server";

/** The part of Vitest's own hook that we use. */
interface VitestContext {
  project: { config: { root: string } };
  defineCacheKeyGenerator?: DefineKey;
  experimental_defineCacheKeyGenerator?: DefineKey;
}

type DefineKey = (generator: (module: { id: string }) => false | undefined) => void;

/**
 * The hooks of Vite's dev server, and so of Vitest. They leave loading to Vite, which checks there whether a file may
 * be served at all.
 */
export function createServeHooks(options: InlineOptions): Omit<Plugin, "name"> & { configureVitest: unknown } {
  const environments = new WeakMap<object, ServedModules>();
  const servers = new WeakMap<object, ViteDevServer>();

  return {
    configureServer(server) {
      servers.set(server.config, server);
      server.watcher.on("all", (event, file) => {
        if (event.endsWith("Dir")) return;
        for (const environment of Object.values(server.environments)) {
          environments.get(environment)?.noteEvent(event, path.normalize(file));
        }
      });
    },
    resolveId: markerGuard(options),
    transform: {
      order: "pre",
      filter: { id: SCRIPT_ID },
      async handler(code, id) {
        const environment = this.environment as DevEnvironment;
        const modules = environments.get(environment) ?? new ServedModules(options, environment);
        environments.set(environment, modules);
        const file = fileOf(id);
        if (!file || !modules.session.includes(file) || isStandIn(code, id, file)) return null;
        const result = await modules.compile(code, id, file);

        const config = environment.getTopLevelConfig();
        const root = path.normalize(config.root);
        for (const dependency of result.dependencies) {
          if (isInstalled(dependency, root)) continue;
          // Vitest picks the tests to run again from the module graph.
          if ("test" in config && !config.server.hmr) this.addWatchFile(dependency);
          else if (!dependency.startsWith(root + path.sep)) servers.get(config)?.watcher.add(dependency);
        }
        refusePrecompiled(this, code, file, result);
        showDiagnostics(this, modules.session, modules.session.withoutRepeats(file, result.diagnostics));
        // Svelte's plugin would apply a map twice.
        return result.map && { code: result.code, map: file.endsWith(".svelte") ? null : JSON.stringify(result.map) };
      },
    },
    async hotUpdate({ type, file, modules, read }) {
      // An editor may empty a file before it writes. This waits for the text.
      if (type === "update") await Promise.resolve(read()).catch(() => {});
      const changed = await environments.get(this.environment)?.changedBy(path.normalize(file), type === "create");
      return changed?.length ? [...new Set([...modules, ...changed])] : undefined;
    },
    // Vitest's cache on disk is keyed before any import is resolved, so it cannot know what a file inlines.
    configureVitest(context: VitestContext) {
      const includes = createFileFilter(options, context.project.config.root);
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id }) => (includes(fileOf(id) ?? "") ? false : undefined));
    },
  };
}
