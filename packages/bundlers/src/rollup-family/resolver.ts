import path from "node:path";
import type { Plugin, PluginContext } from "rollup";
import type { HostAnswer, Resolver } from "@inline-ts/core";
import { fileOf } from "../shared/module-id";
import { NAME } from "../shared/plugin";

type Resolved = { id: string; external?: boolean | string } | null;

/** Carries an answer past the plugins that stand before `shield`. */
interface Probe {
  resolved?: Resolved;
}

/** Reads what `this.resolve` gave. An id with a query is another module than the file, so it is not followed. */
export function answerOf(resolved: Resolved): HostAnswer {
  if (!resolved) return undefined;
  if (resolved.external) return { external: true };
  return (!resolved.id.includes("?") && fileOf(resolved.id)) || null;
}

/** Resolves through the plugins of a build. */
export function resolverOf(context: Pick<PluginContext, "resolve">): Resolver {
  return async (specifier, importer) => {
    const probe: Probe = {};
    // Vite's ids have forward slashes on every system.
    const id = "environment" in context ? importer.replaceAll(path.sep, "/") : importer;
    const direct = await context.resolve(specifier, id, { custom: { [NAME]: probe } });
    const resolved = probe.resolved === undefined ? direct : probe.resolved;
    // A package that no plugin finds stays an import.
    return !resolved && !/^[./]/.test(specifier) ? { external: true } : answerOf(resolved);
  };
}

/**
 * @rollup/plugin-commonjs loads every module that it sees resolved. That module would wait for our question, and our
 * question for it. So this plugin stands behind it, keeps the answer, and lets it see an external.
 */
const shield: Plugin = {
  name: `${NAME}:resolve`,
  async resolveId(specifier, importer, options) {
    const { [NAME]: probe, ...custom } = options.custom ?? {};
    if (!probe) return null;
    (probe as Probe).resolved = await this.resolve(specifier, importer, { ...options, custom, skipSelf: true });
    return { id: specifier, external: true };
  },
};

/** Gives the plugins with `shield` among them, or `undefined` if it is not needed. */
export function withShield(plugins: unknown): Plugin[] | undefined {
  if (!Array.isArray(plugins) || plugins.includes(shield)) return undefined;
  const index = plugins.findIndex((plugin) => plugin?.name === "commonjs--resolver");
  return index < 0 ? undefined : plugins.toSpliced(index + 1, 0, shield);
}
