// What Metro's main process and its workers share. They must agree on every expansion.
import fs from "node:fs";
import path from "node:path";
import type * as EnhancedResolve from "enhanced-resolve";
import { HostSession, type InlineOptions, type TransformResult } from "@inline-ts/core";
import { memo, sha256 } from "@inline-ts/core/internal";

/** Those settings of Metro's resolver that are plain data. */
export interface ResolverSettings {
  sourceExts: string[];
  resolverMainFields: string[];
  nodeModulesPaths: string[];
  unstable_conditionNames: string[];
  unstable_conditionsByPlatform: Record<string, string[]>;
}

/** It reaches the workers inside the transformer's configuration, and so is a part of Metro's cache key. */
export interface Settings {
  options: InlineOptions;
  /** The transformer that runs next. */
  upstream: string;
  resolver: ResolverSettings;
}

/** Kept in each result in Metro's cache. */
export interface Stamp {
  /** From the project's root. */
  file: string;
  platform: string | null;
  digest: string;
}

export const digestOf = ({ code, map, diagnostics }: TransformResult): string =>
  sha256(JSON.stringify([code, map?.mappings, diagnostics.map(({ code, severity }) => [code, severity])]));

/** Metro tries `pad.ios.ts`, `pad.native.ts` and `pad.ts` before it goes on to the next extension. */
function createResolver(settings: ResolverSettings, platform: string | null): EnhancedResolve.Resolver {
  const { ResolverFactory } = require("enhanced-resolve") as typeof EnhancedResolve;
  const suffixes = [...(platform ? [`.${platform}`] : []), ...(platform === "web" ? [] : [".native"]), ""];
  const ofPlatform = settings.unstable_conditionsByPlatform[platform ?? ""] ?? [];
  return ResolverFactory.createResolver({
    fileSystem: fs as unknown as EnhancedResolve.FileSystem,
    useSyncFileSystemCalls: true,
    extensions: settings.sourceExts.flatMap((extension) => suffixes.map((suffix) => `${suffix}.${extension}`)),
    mainFields: settings.resolverMainFields,
    aliasFields: settings.resolverMainFields.filter((field) => field !== "main"),
    conditionNames: ["import", ...settings.unstable_conditionNames, ...ofPlatform],
    modules: ["node_modules", ...settings.nodeModulesPaths],
  });
}

/** The session for one platform. */
export class PlatformSession extends HostSession {
  readonly resolve: (specifier: string, importer: string) => string | null | undefined;

  constructor({ options, resolver: settings }: Settings, root: string, platform: string | null) {
    const resolver = createResolver(settings, platform);
    const resolve: PlatformSession["resolve"] = (specifier, importer) => {
      try {
        return resolver.resolveSync({}, path.dirname(importer), specifier) || null;
      } catch {
        // The engine tries the tsconfig's `paths`, as Expo does.
        return undefined;
      }
    };
    super(options, { cwd: root, resolve });
    this.resolve = resolve;
  }
}

const sessions = new Map<string, PlatformSession>();

export const sessionFor = (settings: Settings, root: string, platform: string | null): PlatformSession =>
  memo(sessions, JSON.stringify([settings, root, platform]), () => new PlatformSession(settings, root, platform));
