import { isBuiltin } from "node:module";
import type { Module } from "../scan/module";
import type { Snapshot } from "../resolve/snapshot";

/** All the modules that an import of `entry` loads, if they are of libraries and none has a side effect. */
export function findPureModules(entry: Module, snapshot: Snapshot): Module[] | undefined {
  const modules = new Set([entry]);
  for (const module of modules) {
    const { library, path } = module.facts;
    if (!library || library.fault) return undefined;
    // The author's word covers what the package imports too, as it does for a bundler.
    if (snapshot.packages.owner(path)?.isFreeOfSideEffects) continue;
    if (!library.isPure) return undefined;
    for (const specifier of library.imports) {
      if (isBuiltin(specifier)) continue;
      const { target, isMarkers } = snapshot.edge(module, specifier);
      if (target) modules.add(target);
      else if (!isMarkers) return undefined;
    }
  }
  return [...modules];
}
