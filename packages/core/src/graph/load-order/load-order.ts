import type { Exports } from "../exports/exports";
import { findElision, type Elision } from "./elision";
import { append, memo } from "../../base/memo";
import type { Module } from "../scan/module";
import type { Reach } from "./reach";
import type { Snapshot } from "../resolve/snapshot";

/** How a module comes to load another. */
export interface Chain {
  /** The module's own import that it starts with. */
  specifier: string;
  modules: Module[];
}

/** Which modules are sure to be loaded by a module's imports, and when. */
export class LoadOrder {
  private readonly elision = new Map<Module, Elision>();
  private lastLoaders?: { of: Module; all: Set<Module | undefined> };

  constructor(
    private readonly snapshot: Snapshot,
    private readonly exports: Exports,
    private readonly reach: Reach,
  ) {}

  /** The specifiers that a module is sure to load, in the order in which they are written. */
  loadedSpecifiers(module: Module): string[] {
    const { kept } = this.elisionIn(module);
    return [...new Set(writtenSpecifiers(module))].filter((specifier) => kept.has(specifier));
  }

  /** The first chain of imports by which `target` has begun to load when the code of `from` runs. */
  chain(from: Module, target: Module): Chain | undefined {
    const specifiers = this.loadedSpecifiers(from);
    const direct = specifiers.find((specifier) => this.targetOf(from, specifier) === target);
    if (direct !== undefined) return { specifier: direct, modules: [target] };
    const importers = new Map<Module, Module | undefined>([[from, undefined]]);
    for (const specifier of specifiers) {
      const pending: Module[] = [];
      const enqueue = (importer: Module, way: string): void => {
        const next = this.targetOf(importer, way);
        if (!next || importers.has(next) || !this.reach.leadsTo(next, target)) return;
        importers.set(next, importer);
        pending.push(next);
      };
      enqueue(from, specifier);
      for (const module of pending) {
        if (importers.has(target)) break;
        for (const way of this.specifiersLoadedBefore(module, from)) enqueue(module, way);
      }
      if (!importers.has(target)) continue;
      const modules: Module[] = [];
      for (let module: Module | undefined = target; module; module = importers.get(module)) modules.push(module);
      return { specifier, modules };
    }
    return undefined;
  }

  private targetOf(module: Module, specifier: string): Module | undefined {
    return this.snapshot.edge(module, specifier).target;
  }

  /** In a cycle, `module` may have come no further than its first import that leads to `running`. */
  private specifiersLoadedBefore(module: Module, running: Module): string[] {
    const loaded = this.loadedSpecifiers(module);
    const known = this.snapshot.moduleAt(running.facts.path) ?? running;
    if (!this.reach.leadsTo(module, known)) return loaded;
    const loaders = this.loadersOf(known);
    const written = writtenSpecifiers(module).filter((specifier) => !this.elisionIn(module).dropped.has(specifier));
    const turn = written.findIndex((specifier) => loaders.has(this.targetOf(module, specifier)));
    const later = new Set(turn < 0 ? [] : written.slice(turn + 1));
    return loaded.filter((specifier) => !later.has(specifier));
  }

  /** A module, and those of its cycle that may load it. */
  private loadersOf(module: Module): Set<Module | undefined> {
    if (this.lastLoaders?.of === module) return this.lastLoaders.all;
    const importers = new Map<Module | undefined, [Module, string][]>();
    for (const importer of this.reach.modules(module)) {
      if (!this.reach.leadsTo(importer, module)) continue;
      for (const way of writtenSpecifiers(importer)) append(importers, this.targetOf(importer, way), [importer, way]);
    }
    const all = new Set<Module | undefined>([module]);
    for (const loaded of all) {
      for (const [importer, way] of importers.get(loaded) ?? [])
        if (!this.elisionIn(importer).dropped.has(way)) all.add(importer);
    }
    this.lastLoaders = { of: module, all };
    return all;
  }

  private elisionIn(module: Module): Elision {
    return memo(this.elision, module, () => {
      const options = this.snapshot.tsconfigOf(module)?.options;
      const mayKeepTypes = !!(options?.verbatimModuleSyntax || options?.emitDecoratorMetadata);
      return findElision(module, mayKeepTypes, (specifier, name) => this.isValue(module, specifier, name));
    });
  }

  /** Whether an export is there at run time: neither a type nor a `const enum`. */
  private isValue(importer: Module, specifier: string, name: string): boolean {
    const target = this.targetOf(importer, specifier);
    const binding = target && this.exports.binding(target, name).value;
    if (binding?.kind !== "declared") return false;
    const constEnums = Array.from(binding.module.text.matchAll(/\bconst\s+enum\s+([^\s{]+)/g), (match) => match[1]);
    return name === "*" ? constEnums.length === 0 : !constEnums.includes(binding.local);
  }
}

/** The specifiers of the static imports and re-exports that are not marked `type`. */
function writtenSpecifiers({ statements }: Module): string[] {
  return statements.requests.filter(({ mayLoad }) => mayLoad).map(({ specifier }) => specifier);
}
