import path from "node:path";
import type { InlinerHost } from "@inline-ts/core";
import { requireFromJest } from "./jest-packages";
import type { ProjectConfig, Request } from "./jest-types";

type FindModule = (specifier: string, options: object) => string | null;

const OUR_TRANSFORM = path.join(__dirname, "index.js");

/** Resolves as the tests will: through `moduleNameMapper`, `modulePaths`, `haste`, `resolver` and the environment's conditions. */
export function createResolver({ config, supportsStaticESM }: Request): InlinerHost["resolve"] {
  const JestResolver = requireFromJest<{ default: { findNodeModule: FindModule } }>("jest-resolve", config).default;
  const mappers = config.moduleNameMapper.map(([pattern, targets]) => ({ pattern: new RegExp(pattern), targets }));
  const environment = config.testEnvironment.includes("jsdom") ? ["browser"] : ["node", "node-addons"];
  const options = {
    conditions: [
      supportsStaticESM ? "import" : "require",
      "default",
      ...(config.testEnvironmentOptions.customExportConditions ?? environment),
    ],
    extensions: extensionsOf(config),
    moduleDirectory: config.moduleDirectories,
    paths: config.modulePaths,
    resolver: config.resolver,
    rootDir: config.rootDir,
  };

  function mapped(specifier: string): string[] {
    for (const { pattern, targets } of mappers) {
      const match = pattern.exec(specifier);
      if (match) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
    }
    return [specifier];
  }

  return (specifier, importer) => {
    for (const candidate of mapped(specifier)) {
      try {
        const file = JestResolver.findNodeModule(candidate, { ...options, basedir: path.dirname(importer) });
        if (file && path.isAbsolute(file)) return file;
      } catch {
        // Jest reports it, if the import is ever run.
      }
    }
    return undefined;
  };
}

/** Under React Native's preset, `pad.ios.ts` and then `pad.native.ts` come before `pad.ts`. */
function extensionsOf({ haste, moduleFileExtensions }: ProjectConfig): string[] {
  const platforms = [haste.defaultPlatform, haste.platforms?.find((platform) => platform === "native")];
  const prefixes = [...platforms.flatMap((platform) => (platform ? `.${platform}` : [])), ""];
  return prefixes.flatMap((prefix) => moduleFileExtensions.map((extension) => `${prefix}.${extension}`));
}

/** Whether Jest sends a file through us, so that it gets its hidden exports. */
export function isCompiled(file: string, config: ProjectConfig): boolean {
  const matches = (pattern: string): boolean => new RegExp(pattern).test(file);
  const transform = config.transform.find(([pattern]) => matches(pattern))?.[1];
  return transform !== undefined && leadsHere(transform) && !config.transformIgnorePatterns.some(matches);
}

/** A transformer of the user's own may wrap ours, so only those of other packages are ruled out. */
function leadsHere(transform: string): boolean {
  return transform === OUR_TRANSFORM || !transform.includes(`${path.sep}node_modules${path.sep}`);
}
