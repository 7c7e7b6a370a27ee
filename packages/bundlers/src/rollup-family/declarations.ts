import type { Plugin } from "rollup";

/** These make `.d.ts` files from the text that they are given. tsdown uses the first. */
const DECLARATION_PLUGINS = ["rolldown-plugin-dts:generate", "unplugin-isolated-decl"];

/**
 * Makes the plugins that write declarations read `sources`, by id. The expanded text has hidden exports, and has lost
 * types that `isolatedDeclarations` needs.
 */
export function feedSourcesToDeclarations(plugins: unknown, sources: Map<string, string>): unknown {
  if (plugins instanceof Promise) return plugins.then((inner) => feedSourcesToDeclarations(inner, sources));
  if (Array.isArray(plugins)) {
    const fed = plugins.map((inner) => feedSourcesToDeclarations(inner, sources));
    return fed.some((inner, index) => inner !== plugins[index]) ? fed : plugins;
  }
  const plugin = plugins as Plugin | undefined;
  if (!plugin?.transform || !DECLARATION_PLUGINS.includes(plugin.name)) return plugins;
  const hook = typeof plugin.transform === "function" ? { handler: plugin.transform } : plugin.transform;
  const handler: typeof hook.handler = function (code, id, ...more) {
    return hook.handler.call(this, sources.get(id) ?? code, id, ...more);
  };
  return { ...plugin, transform: { ...hook, handler } };
}
