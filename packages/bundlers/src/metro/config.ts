import { createRequire } from "node:module";
import path from "node:path";
import { OptionsError, type InlineOptions } from "@inline-ts/core";
import { hasInlineTag, metroRedirected } from "@inline-ts/core/internal";
import { readText } from "../shared/module-id";
import { Freshness } from "./freshness";
import { sessionFor, type PlatformSession, type ResolverSettings, type Settings, type Stamp } from "./project";

type Cached = { inlineTs?: Stamp } | null | undefined;

interface Store {
  name?: string;
  get(key: Buffer): Cached | Promise<Cached>;
  set(key: Buffer, value: Cached): void | Promise<void>;
  clear(): void | Promise<void>;
}

type ResolveRequest = (
  context: { originModulePath: string; resolveRequest: ResolveRequest },
  specifier: string,
  platform: string | null,
) => { filePath?: string };

/** The parts of Metro's configuration that we read or wrap. */
export interface MetroConfig {
  projectRoot?: string;
  transformerPath?: string;
  transformer?: object;
  resolver?: Partial<ResolverSettings> & { resolveRequest?: ResolveRequest | null };
  cacheStores?: Store[] | ((metroCache: unknown) => Store[]);
}

/** Finds a package as the project's Metro does. */
function requireOfMetro(root: string): NodeJS.Require {
  const ofProject = createRequire(path.join(root, "package.json"));
  const paths = [root, ...(require.main?.paths ?? [])];
  return createRequire(ofProject.resolve("metro/package.json", { paths }));
}

function withDefaults(config: MetroConfig, root: string): Required<MetroConfig> {
  const defaults = requireOfMetro(root)("metro-config").getDefaultConfig.getDefaultValues(root);
  return { ...defaults, ...config, resolver: { ...defaults.resolver, ...config.resolver } };
}

/** Metro's server takes two results for the same if `key.toString()` is. Stores name an encoding, and see no change. */
function revealChange(key: Buffer, { digest }: Stamp): void {
  key.toString = (...args) => Buffer.prototype.toString.apply(key, args) + (args.length > 0 ? "" : digest);
}

/** Makes a stale hit a miss. The first store holds nothing, and is there to see each new result. */
function withoutStaleHits(stores: Store[], freshness: Freshness): Store[] {
  const observer: Store = {
    name: "inline-ts",
    get: () => null,
    set(key, value) {
      if (!value?.inlineTs) return;
      freshness.holds(value.inlineTs);
      revealChange(key, value.inlineTs);
    },
    clear: () => {},
  };
  const checked = (store: Store): Store => ({
    name: store.name ?? store.constructor.name,
    async get(key) {
      const value = await store.get(key);
      return value?.inlineTs && !freshness.holds(value.inlineTs) ? null : value;
    },
    set: (key, value) => store.set(key, value),
    clear: () => store.clear(),
  });
  return [observer, ...stores.map(checked)];
}

/** Whether a file has inline functions, or may pass some on. */
function leadsToBodies(file: string, session: PlatformSession): boolean {
  const code = session.includes(file) ? readText(file) : undefined;
  if (code === undefined) return false;
  const behind = /\bexport\s*(?:type\s*)?[*{]/.test(code) ? session.transform(code, file).dependencies : [];
  return [file, ...behind].some((one) => session.includes(one) && hasInlineTag(readText(one) ?? ""));
}

export function wrapConfig(config: MetroConfig, options: InlineOptions): MetroConfig {
  const root = config.projectRoot ?? process.cwd();
  const { resolver, transformerPath, cacheStores } = withDefaults(config, root);
  const { sourceExts, resolverMainFields, nodeModulesPaths, unstable_conditionNames, unstable_conditionsByPlatform } =
    resolver as ResolverSettings;
  const settings: Settings = {
    options,
    upstream: requireOfMetro(root).resolve(transformerPath.replace(/^\.\.?\//, (start) => path.join(root, start))),
    resolver: {
      sourceExts,
      resolverMainFields,
      nodeModulesPaths,
      unstable_conditionNames,
      unstable_conditionsByPlatform,
    },
  };
  const sessionOf = (platform: string | null): PlatformSession => sessionFor(settings, root, platform);
  const freshness = new Freshness(root, sessionOf);

  // The workers resolve by the settings alone. Where Metro does otherwise, they may have pasted from the wrong file.
  const resolveRequest: ResolveRequest = (context, specifier, platform) => {
    const found = (resolver.resolveRequest ?? context.resolveRequest)(context, specifier, platform);
    const [session, importer] = [sessionOf(platform), context.originModulePath];
    const expected = session.includes(importer) && session.resolve(specifier, importer);
    if (expected && expected !== found.filePath && leadsToBodies(expected, session)) {
      throw new OptionsError(metroRedirected(path.relative(root, importer), specifier, path.relative(root, expected)));
    }
    return found;
  };

  return {
    ...config,
    transformerPath: require.resolve("./worker"),
    transformer: { ...config.transformer, inlineTs: settings },
    resolver: { ...config.resolver, resolveRequest },
    cacheStores: Array.isArray(cacheStores)
      ? withoutStaleHits(cacheStores, freshness)
      : (metroCache) => withoutStaleHits(cacheStores(metroCache), freshness),
  };
}
