import path from "node:path";
import type { PluginBuild } from "esbuild";
import { OptionsError, type HostSession, type Resolver } from "@inline-ts/core";
import { MARKER_IMPORT, uncompiledMarkerError } from "./uncompiled";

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

/** Fails on markers in a kind of file that is not compiled. */
export function guardMarkers(build: Pick<PluginBuild, "onResolve">, { options, root }: HostSession): void {
  build.onResolve({ filter: MARKER_IMPORT }, ({ path: specifier, importer }) => {
    const message = uncompiledMarkerError(specifier, importer, options, root);
    // esbuild would take a thrown error for a fault of the plugin, and Bun reads no `errors`.
    if (message && "module" in build) throw new OptionsError(message);
    return message ? { errors: [{ text: message }] } : undefined;
  });
}
