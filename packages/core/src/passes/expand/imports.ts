import type { Route } from "../../analyze/meaning";
import type { Compilation } from "../../analyze/compilation";
import type { Source } from "../../graph/view";
import type { AddedImport } from "../../ir/expansion";
import { isImmutable } from "../../ir/effects";
import type { Module } from "../../syntax/module";
import { Variable } from "../../syntax/variable";
import { suffixAlong, suffixThrough, type HiddenExport } from "../../analyze/forwarding";
import { hiddenName, ownHiddenExports, type Hidden } from "../../analyze/hidden-exports";
import { surelyLoads } from "../../analyze/loading";
import { memo } from "../../base/memo";

type Way = Pick<AddedImport, "specifier" | "loadedBy">;

/** The imports that pasted code needs. */
export class Imports {
  private readonly added = new Map<string, AddedImport>();

  constructor(private readonly compilation: Compilation) {}

  get all(): AddedImport[] {
    return [...this.added.values()];
  }

  private get isPossible(): boolean {
    return this.compilation.current.program.sourceType === "module";
  }

  private add(key: string, { specifier, loadedBy }: Way, name: string, variable: Variable): Variable {
    variable.origin = "pasted";
    variable.isTopLevel = true;
    return memo(this.added, key, () => ({ specifier, loadedBy, name, variable })).variable;
  }

  named(way: Way, name: string, localName: string, kind: "import" | "const" = "import"): Variable | undefined {
    return this.isPossible ? this.add(`${name} ${way.specifier}`, way, name, new Variable(localName, kind)) : undefined;
  }

  /** A public export, such as a class that a type check needs. Its module is loaded if it was not. */
  exported(source: Source, name: string, localName: string): Variable | undefined {
    const way = this.compilation.view.importOf(source);
    const entry = way && this.compilation.view.resolve(this.compilation.current.source, way.specifier);
    const isNamedAlike = !entry || entry === source || this.compilation.view.exportedNames(entry).includes(name);
    return way && isNamedAlike ? this.named(way, name, localName) : undefined;
  }

  /** An import that gets the hidden exports of a module, and what it appends to their names. */
  private wayTo(wanted: HiddenExport, route: Route | undefined): (Way & { suffix: string }) | undefined {
    const { compilation } = this;
    const { current, view } = compilation;
    const suffix = route?.isOpen ? suffixAlong(compilation, route, wanted) : undefined;
    if (suffix !== undefined) return { specifier: route!.specifier, suffix };
    const way = view.importOf(wanted.origin.source);
    if (way?.loadedBy === undefined) return way && this.wayThroughBarrel(wanted);
    // A host's resolver may know only the imports that are written.
    const isKnown = view.resolve(current.source, way.specifier);
    const direct = isKnown ? suffixThrough(compilation, current, way.specifier, wanted) : "";
    return direct === undefined ? undefined : { ...way, suffix: direct };
  }

  /** Among ES modules, a barrel has its exports before it has loaded them. */
  private wayThroughBarrel(wanted: HiddenExport): (Way & { suffix: string }) | undefined {
    const { compilation } = this;
    const { current, view } = compilation;
    for (const node of current.source.inModulePackage && view.isInCycle() ? current.program.body : []) {
      if (node.type !== "ImportDeclaration" || node.importKind === "type" || !surelyLoads(compilation, node)) continue;
      const suffix = suffixThrough(compilation, current, node.source.value, wanted);
      if (suffix !== undefined) return { specifier: node.source.value, suffix };
    }
    return undefined;
  }

  /** Node gives an ES module a snapshot of what CommonJS exports, so a binding that changes is read through a function. */
  needsGetter(module: Module, variable: Variable): boolean {
    const exported = ownHiddenExports(this.compilation, module);
    if (!exported.has(hiddenName(module, { kind: "getter", variable }))) return false;
    const { fromLibrary, file } = module.source;
    const mayBeSnapshot = fromLibrary || this.compilation.current.source.inModulePackage || /\.c[jt]s$/.test(file);
    return mayBeSnapshot || !exported.has(hiddenName(module, { kind: "value", variable }));
  }

  /** A library that was written as ES modules has no such functions, also where it is built as CommonJS. */
  readsSnapshot({ source }: Module, variable: Variable): boolean {
    // A bundler may leave the library to Node too.
    return source.isBuiltAsCommonJs && this.compilation.current.source.inModulePackage && variable.isWritten;
  }

  /** Gives `undefined` if no import can get it without changing what loads when. */
  hidden(module: Module, hidden: Hidden, route: Route | undefined): Variable | undefined {
    const name = hiddenName(module, hidden);
    // Two copies of a package have the same names. In a cycle, one import may have a binding before another does.
    const key = `${name} ${module.source.file} ${this.compilation.view.isInCycle() ? route?.specifier : ""}`;
    if (this.added.has(key)) return this.added.get(key)!.variable;
    const way =
      this.isPossible && ownHiddenExports(this.compilation, module).has(name)
        ? this.wayTo({ origin: module, name }, route)
        : undefined;
    return way && this.add(key, way, name + way.suffix, localFor(hidden));
  }
}

function localFor(hidden: Hidden): Variable {
  if (hidden.kind === "meta") return new Variable(["meta", ...hidden.path].join("_"), "const");
  const { variable, kind } = hidden;
  if (kind === "value")
    return Object.assign(new Variable(variable.name, isImmutable(variable) ? "const" : "import"), {
      foreign: variable,
    });
  return new Variable(kind.slice(0, 3) + variable.name.replace(/^./u, (first) => first.toUpperCase()), "const");
}
