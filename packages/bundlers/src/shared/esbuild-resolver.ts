import path from "node:path";
import type { PluginBuild } from "esbuild";
import type { Resolver } from "@inline-ts/core";

/** Resolves through esbuild, or through `Bun.build`, which has the same interface. */
export function resolverOf(build: Pick<PluginBuild, "initialOptions" | "resolve">): Resolver {
  return async (specifier, importer) => {
    // Without bundling esbuild follows no import, and each file is an entry point of its own.
    if (!build.initialOptions.bundle) return undefined;
    const resolveDir = path.dirname(importer);
    const found = await build.resolve(specifier, { importer, resolveDir, namespace: "file", kind: "import-statement" });
    if (found.errors.length > 0) return undefined;
    if (found.external) return { external: true };
    return found.namespace === "file" && !found.suffix ? found.path : null;
  };
}
