import path from "node:path";
import type { LoaderContext } from "webpack";
import type { Resolver } from "@inline-ts/core";
import { isExternal } from "../webpack-family/externals";

/** Resolves through the host, which then rebuilds the loader's module when an answer would change. */
export function resolverOf(loader: LoaderContext<unknown>): Resolver {
  // Turbopack has no compiler, and refuses the options that it does not know.
  const compiler = loader._compiler?.options ? loader._compiler : undefined;
  const resolve = loader.getResolve(compiler ? { dependencyType: "esm" } : {});
  return async (specifier, importer) => {
    // Loaders named in the import may turn the file into anything, so it is not followed.
    if (specifier.includes("!")) return null;
    if (compiler && (await isExternal(compiler.options.externals, specifier, importer, loader))) {
      return { external: true };
    }
    const found = await resolve(path.dirname(importer), specifier);
    // A "#" of the path itself comes escaped.
    if (!found || /\?|(?<![\0\u200b])#/.test(found)) return null;
    return found.replace(/[\0\u200b]#/g, "#");
  };
}
