import type { default as Traverse, NodePath } from "@babel/traverse";
import type { Exports } from "./exports";
import { isTypeScript } from "./extensions";
import { memo } from "./memo";
import type { Module } from "./module";
import { parseModule } from "./parse-module";
import type { Snapshot } from "./snapshot";

/** Which modules are sure to be loaded by a module's imports. TypeScript drops an import that only types use. */
export class LoadOrder {
  private readonly loadedBy = new Map<Module, Module[]>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly exports: Exports,
  ) {}

  /** The modules on a chain of imports by which `from` loads `target`. `mayLead` spares a parse of the others. */
  chain(from: Module, target: Module, mayLead: (module: Module) => boolean): Module[] | undefined {
    const importers = new Map<Module, Module | undefined>([[from, undefined]]);
    for (const module of importers.keys()) {
      for (const next of this.loadedDirectlyBy(module)) {
        if (!importers.has(next) && mayLead(next)) importers.set(next, module);
      }
      if (importers.has(target)) break;
    }
    if (!importers.has(target)) return undefined;
    const chain: Module[] = [];
    for (let module: Module | undefined = target; module; module = importers.get(module)) chain.push(module);
    return chain;
  }

  private loadedDirectlyBy(module: Module): Module[] {
    return memo(this.loadedBy, module, () =>
      this.keptSpecifiers(module).flatMap((specifier) => this.snapshot.edge(module, specifier).target ?? []),
    );
  }

  private keptSpecifiers(module: Module): string[] {
    const file = parseModule(module);
    const { links } = module;
    if (!("program" in file) || !("exports" in links)) return [];
    const kept = [...links.stars];
    for (const node of file.program.body) {
      if (node.type !== "ImportDeclaration" || node.importKind === "type" || node.phase) continue;
      const isBare = node.specifiers.length === 0 && !module.text.slice(node.start!, node.source.start!).includes("{");
      if (isBare || !isTypeScript(module.file)) kept.push(node.source.value);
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

function isUseOfValue(use: NodePath): boolean {
  if (use.parentPath?.isExportSpecifier() || use.parentPath?.isExportDefaultDeclaration()) return false;
  return !use.findParent(
    (around) =>
      around.isTSType() || around.isTSInterfaceDeclaration() || ("declare" in around.node && !!around.node.declare),
  );
}
