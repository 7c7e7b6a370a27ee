// What Rolldown and Vite may do to a relative import. Whatever is not known here counts as a redirection.
import type { ResolveRules } from "../shared/folder-index";

type Pattern = string | RegExp;

interface PluginLike {
  name?: string;
  resolveId?: { filter?: { id?: unknown } };
}

/** The options of Rolldown that bear on resolving. */
export interface InputLike {
  plugins?: unknown;
  external?: unknown;
  resolve?: Record<string, unknown>;
}

/** The `resolve` of one of Vite's environments. */
export interface ViteResolve {
  extensions: string[];
  alias: { find: Pattern }[];
}

/** The native plugins that leave the imports of scripts alone, or go by `ViteResolve`. */
const KNOWN_BUILTIN =
  /^builtin:(?:replace|vite-(?:alias|build-import-analysis|dynamic-import-vars|import-glob|json|load-fallback|manifest|module-preload-polyfill|reporter|resolve|transform|web-worker-post))$/;
const ROLLDOWN_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".json"];
const ANYTHING = /^/;

/** The imports that a plugin's `resolveId` is called for. */
function patternsOf({ name = "", resolveId }: PluginLike): unknown[] {
  if (name.startsWith("builtin:")) return KNOWN_BUILTIN.test(name) ? [] : [ANYTHING];
  if (!resolveId) return [];
  const id = resolveId.filter?.id;
  const included = [(id as { include?: unknown } | undefined)?.include ?? id].flat();
  return included.length > 0 && included.every((pattern) => pattern instanceof RegExp) ? included : [ANYTHING];
}

export function resolveRulesOf({ plugins, external, resolve }: InputLike, vite?: ViteResolve): ResolveRules {
  const patterns = [
    ...(Array.isArray(plugins) ? plugins.flatMap((plugin) => patternsOf(plugin ?? {})) : [ANYTHING]),
    ...(vite?.alias.map(({ find }) => find) ?? []),
    ...[external ?? []].flat(),
    ...(Object.keys(resolve ?? {}).length > 0 ? [ANYTHING] : []),
  ];
  const matches = (pattern: unknown, specifier: string): boolean =>
    pattern instanceof RegExp
      ? specifier.search(pattern) >= 0
      : typeof pattern !== "string" || /^[./]|:[\\/]/.test(pattern);
  // An external is also matched against the file that an import resolves to.
  const hasExternalFiles = [external]
    .flat()
    .some((pattern) => pattern instanceof RegExp && !/^\^[\w@][^|]*$/.test(pattern.source));
  return {
    extensions: vite?.extensions ?? ROLLDOWN_EXTENSIONS,
    mayRedirect: (specifier) => hasExternalFiles || patterns.some((pattern) => matches(pattern, specifier)),
  };
}
