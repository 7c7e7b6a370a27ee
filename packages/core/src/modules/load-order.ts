import type { default as Traverse, NodePath } from "@babel/traverse";
import type { Exports } from "./exports";
import { isTypeScript } from "./extensions";
import { isBareImport } from "./links";
import { append, memo } from "./memo";
import type { Module } from "./module";
import { parseModule } from "./parse-module";
import type { Reach } from "./reach";
import type { Snapshot } from "./snapshot";

/** How a module comes to load another. */
export interface Chain {
  /** The module's own import that it starts with. */
  specifier: string;
  modules: Module[];
}

/** Which modules are sure to be loaded by a module's imports. TypeScript drops an import that only types use. */
export class LoadOrder {
  private readonly kept = new Map<Module, string[]>();
  private lastLoaders?: { of: Module; all: Set<Module | undefined> };

  constructor(
    private readonly snapshot: Snapshot,
    private readonly exports: Exports,
    private readonly reach: Reach,
  ) {}

  /** The specifiers that a module is sure to load, in the order in which they are written. */
  loadedSpecifiers(module: Module): string[] {
    return memo(this.kept, module, () => {
      const kept = new Set(this.keptSpecifiers(module));
      return [...new Set(specifiersThatMayLoad(module))].filter((specifier) => kept.has(specifier));
    });
  }

  /** The first chain of imports by which `target` has begun to load when the code of `from` runs. */
  chain(from: Module, target: Module): Chain | undefined {
    const specifiers = this.loadedSpecifiers(from);
    const direct = specifiers.find((specifier) => this.targetOf(from, specifier) === target);
    if (direct !== undefined) return { specifier: direct, modules: [target] };
    const importers = new Map<Module, Module | undefined>([[from, undefined]]);
    for (const specifier of specifiers) {
      const pending: Module[] = [];
      const follow = (importer: Module, way: string): void => {
        const next = this.targetOf(importer, way);
        if (!next || importers.has(next) || !this.reach.leadsTo(next, target)) return;
        importers.set(next, importer);
        pending.push(next);
      };
      follow(from, specifier);
      for (const module of pending) {
        if (importers.has(target)) break;
        for (const way of this.specifiersLoadedBefore(module, from)) follow(module, way);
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
    const written = specifiersThatMayLoad(module);
    const turn = written.findIndex((specifier) => loaders.has(this.targetOf(module, specifier)));
    const later = new Set(turn < 0 ? [] : written.slice(turn + 1));
    return loaded.filter((specifier) => !later.has(specifier));
  }

  /** A module, and those of its cycle that may load it. */
  private loadersOf(module: Module): Set<Module | undefined> {
    if (this.lastLoaders?.of === module) return this.lastLoaders.all;
    const importers = new Map<Module | undefined, Module[]>();
    for (const importer of this.reach.modules(module)) {
      if (!this.reach.leadsTo(importer, module)) continue;
      for (const way of specifiersThatMayLoad(importer)) append(importers, this.targetOf(importer, way), importer);
    }
    const all = new Set<Module | undefined>([module]);
    for (const loaded of all) for (const importer of importers.get(loaded) ?? []) all.add(importer);
    this.lastLoaders = { of: module, all };
    return all;
  }

  private keptSpecifiers(module: Module): string[] {
    const file = parseModule(module);
    const { links } = module;
    if (!("program" in file) || !("exports" in links)) return [];
    const kept = [...links.stars];
    for (const node of file.program.body) {
      if (node.type !== "ImportDeclaration" || node.importKind === "type" || node.phase) continue;
      if (isBareImport(node, module.text) || !isTypeScript(module.file)) kept.push(node.source.value);
    }
    for (const { from, name } of links.exports.values()) {
      if (from !== undefined && this.isValue(module, from, name)) kept.push(from);
    }
    const traverse = (require("@babel/traverse") as { default: typeof Traverse }).default;
    traverse(file, {
      Program: (program) => {
        for (const [local, { from, name }] of links.imports) {
          const uses = program.scope.getBinding(local)?.referencePaths.filter(isUseOfValue) ?? [];
          const mayBeConstEnum = uses.every(({ parent }) => parent.type === "MemberExpression");
          if (uses.length > 0 && (!mayBeConstEnum || this.isValue(module, from, name))) kept.push(from);
        }
        program.stop();
      },
    });
    return kept;
  }

  /** Whether an export is there at run time: neither a type nor a `const enum`. */
  private isValue(importer: Module, specifier: string, name: string): boolean {
    const { target } = this.snapshot.edge(importer, specifier);
    const binding = target && this.exports.binding(target, name).value;
    if (binding?.kind !== "declared") return false;
    const constEnums = Array.from(binding.module.text.matchAll(/\bconst\s+enum\s+([^\s{]+)/g), (match) => match[1]);
    return name === "*" ? constEnums.length === 0 : !constEnums.includes(binding.local);
  }
}

function specifiersThatMayLoad({ statements }: Module): string[] {
  return statements.requests.filter(({ mayLoad }) => mayLoad).map(({ specifier }) => specifier);
}

function isUseOfValue(use: NodePath): boolean {
  if (use.parentPath?.isExportSpecifier() || use.parentPath?.isExportDefaultDeclaration()) return false;
  return !use.findParent(
    (around) =>
      around.isTSType() || around.isTSInterfaceDeclaration() || ("declare" in around.node && !!around.node.declare),
  );
}
