import path from "node:path";
import type { Compilation, NormalModule } from "webpack";
import { importWasReplaced, memo } from "@inline-ts/core/internal";

/** An import, and the file that the resolver gave for it. */
export interface Route {
  importer: string;
  specifier: string;
  file: string;
}

/**
 * Plugins and rules can send an import elsewhere after the resolver has answered. Gives a message for each import on
 * which a body came from another file than the one in the bundle.
 */
export function findReplacedImports(compilation: Compilation, routes: Route[], root: string): string[] {
  if (routes.length === 0) return [];
  const byImporter = new Map<string, Map<string, string>>();
  for (const { importer, specifier, file } of routes) memo(byImporter, importer, () => new Map()).set(specifier, file);

  const messages = new Set<string>();
  for (const module of compilation.modules as Set<NormalModule>) {
    const expectedFiles = byImporter.get(module.resource);
    for (const dependency of expectedFiles ? module.dependencies : []) {
      const { request } = dependency as { request?: string };
      const expected = request && expectedFiles!.get(request);
      const actual = expected && (compilation.moduleGraph.getResolvedModule(dependency) as NormalModule | null);
      if (!actual || actual.resource?.replace(/[\0\u200b]#/g, "#") === expected) continue;
      messages.add(importWasReplaced(path.relative(root, module.resource), request, path.relative(root, expected)));
    }
  }
  return [...messages];
}
