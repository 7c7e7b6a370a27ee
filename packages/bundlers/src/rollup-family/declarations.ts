import type { Plugin } from "rollup";

/** These make `.d.ts` files from the text that they are given. tsdown uses the first. */
const DECLARATION_PLUGINS = ["rolldown-plugin-dts:generate", "unplugin-isolated-decl"];

/**
 * Gives the plugins with those that make declarations reading `sources`, by id, or `undefined` if there are none. The
 * expanded text has hidden exports, and has lost types that `isolatedDeclarations` needs.
 */
export function withDeclarationsFromSource(plugins: unknown, sources: Map<string, string>): Plugin[] | undefined {
  const makesDeclarations = (plugin: Plugin): boolean => DECLARATION_PLUGINS.includes(plugin?.name);
  if (!Array.isArray(plugins) || !plugins.some(makesDeclarations)) return undefined;
  return plugins.map((plugin: Plugin): Plugin => {
    if (!makesDeclarations(plugin) || !plugin.transform) return plugin;
    const hook = typeof plugin.transform === "function" ? { handler: plugin.transform } : plugin.transform;
    const handler: typeof hook.handler = function (code, id, ...more) {
      return hook.handler.call(this, sources.get(id) ?? code, id, ...more);
    };
    return { ...plugin, transform: { ...hook, handler } };
  });
}
