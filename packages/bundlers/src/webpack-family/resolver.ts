import path from "node:path";
import type { Compiler, LoaderContext } from "webpack";
import type { HostAnswer, Resolver } from "@inline-ts/core";
import { memo } from "@inline-ts/core/internal";
import { readText } from "../shared/module-id";
import { isExternal } from "./externals";
import type { Route } from "./replaced-imports";

type Loader = LoaderContext<unknown>;

const RE_EXPORT = /\bexport\s*[*{]/;

/** The paths that resolving looked at. If one comes, goes or changes, an import may lead elsewhere. */
class Trail {
  readonly fileDependencies = new Set<string>();
  readonly missingDependencies = new Set<string>();
}

/** Resolves as one compilation of webpack or Rspack does, and keeps what each answer rests on. */
export class TrailedResolver {
  private readonly trails = new Map<string, Trail>();
  private readonly routesByImporter = new Map<string, Route[]>();

  constructor(private readonly compiler: Compiler) {}

  /** The resolver for the transform that `loader` runs. */
  within(loader: Loader): Resolver {
    return async (specifier, importer) => {
      // Loaders named in the import may turn the file into anything, so it is not followed.
      if (specifier.includes("!")) return null;
      if (await isExternal(this.compiler.options.externals, specifier, importer, loader)) return { external: true };
      const file = await this.resolve(specifier, importer);
      if (typeof file === "string") memo(this.routesByImporter, importer, () => []).push({ importer, specifier, file });
      return file;
    };
  }

  /** Has the loader's module rebuilt when an import of `importer` comes to lead elsewhere. */
  addTrail(importer: string, loader: Loader): void {
    const trail = this.trails.get(importer);
    for (const file of trail?.fileDependencies ?? []) loader.addDependency(file);
    for (const file of trail?.missingDependencies ?? []) loader.addMissingDependency(file);
  }

  /** The imports among `files` by which the bodies of `pasted` came, through barrels too. */
  routesTo(pasted: string[], files: string[]): Route[] {
    const routes = files.flatMap((file) => this.routesByImporter.get(file) ?? []);
    const ends = new Set(pasted);
    for (const end of ends) {
      for (const { importer, file } of routes) {
        if (file === end && !ends.has(importer) && RE_EXPORT.test(readText(importer) ?? "")) ends.add(importer);
      }
    }
    return routes.filter(({ file }) => ends.has(file));
  }

  private resolve(specifier: string, importer: string): Promise<HostAnswer> {
    const trail = memo(this.trails, importer, () => new Trail());
    const resolver = this.compiler.resolverFactory.get("normal", { dependencyType: "esm" });
    return new Promise((answer) => {
      resolver.resolve({}, path.dirname(importer), specifier, { ...trail }, (error, found) => {
        if (error) answer(undefined);
        // A "#" of the path itself comes escaped.
        else answer(found && !/\?|(?<![\0\u200b])#/.test(found) ? found.replace(/[\0\u200b]#/g, "#") : null);
      });
    });
  }
}
