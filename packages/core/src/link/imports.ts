import type { Route } from "../analyze/meaning";
import type { Project } from "../analyze/project";
import type { Source } from "../modules/view";
import { isImmutable } from "../syntax/effects";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { suffixThrough } from "./forwarding";
import { hiddenName, ownHiddenExports, type Hidden } from "./hidden-exports";

export interface AddedImport {
  specifier: string;
  name: string;
  variable: Variable;
}

/** The imports that pasted code needs. */
export class Imports {
  private readonly added = new Map<string, AddedImport>();

  constructor(private readonly project: Project) {}

  get all(): AddedImport[] {
    return [...this.added.values()];
  }

  private get isPossible(): boolean {
    return this.project.current.program.sourceType === "module";
  }

  private add(key: string, specifier: string, name: string, variable: Variable): Variable {
    variable.origin = "pasted";
    variable.isTopLevel = true;
    if (!this.added.has(key)) this.added.set(key, { specifier, name, variable });
    return this.added.get(key)!.variable;
  }

  named(specifier: string, name: string, localName: string): Variable | undefined {
    return this.isPossible
      ? this.add(`${name} ${specifier}`, specifier, name, new Variable(localName, "import"))
      : undefined;
  }

  /** A public export, such as a class that a type check needs. Its module is loaded if it was not. */
  exported(source: Source, name: string, localName: string): Variable | undefined {
    const way = this.project.view.importOf(source);
    const entry = way && this.project.view.resolve(this.project.current.source, way.specifier);
    const isNamedAlike = !entry || entry === source || this.project.view.exportedNames(entry).includes(name);
    return way && isNamedAlike ? this.named(way.specifier, name, localName) : undefined;
  }

  /** An import that gets the hidden exports of a module, and what it appends to their names. */
  private wayTo(module: Module, route: Route | undefined): { specifier: string; suffix: string } | undefined {
    const { project } = this;
    const suffix = route?.isOpen ? suffixThrough(project, project.current, route.specifier, module) : undefined;
    if (suffix !== undefined) return { specifier: route!.specifier, suffix };
    const { specifier, keepsLoadOrder } = project.view.importOf(module.source) ?? {};
    if (!specifier || !keepsLoadOrder) return undefined;
    // A host's resolver may know only the imports that are written.
    const isKnown = project.view.resolve(project.current.source, specifier);
    const direct = isKnown ? suffixThrough(project, project.current, specifier, module) : "";
    return direct === undefined ? undefined : { specifier, suffix: direct };
  }

  /** Node gives an ES module a snapshot of what CommonJS exports, so a binding that changes is read through a function. */
  needsGetter(module: Module, variable: Variable): boolean {
    const exported = ownHiddenExports(this.project, module);
    if (!exported.has(hiddenName(module, { kind: "getter", variable }))) return false;
    const { fromLibrary, file } = module.source;
    const mayBeSnapshot = fromLibrary || this.project.current.source.inModulePackage || /\.c[jt]s$/.test(file);
    return mayBeSnapshot || !exported.has(hiddenName(module, { kind: "value", variable }));
  }

  /** Gives `undefined` if no import can get it without changing what loads when. */
  hidden(module: Module, hidden: Hidden, route: Route | undefined): Variable | undefined {
    const name = hiddenName(module, hidden);
    if (this.added.has(name)) return this.added.get(name)!.variable;
    const way =
      this.isPossible && ownHiddenExports(this.project, module).has(name) ? this.wayTo(module, route) : undefined;
    return way && this.add(name, way.specifier, name + way.suffix, localFor(hidden));
  }
}

function localFor(hidden: Hidden): Variable {
  if (hidden.kind === "meta") return new Variable(["meta", ...hidden.path].join("_"), "const");
  const { variable, kind } = hidden;
  if (kind === "value") return new Variable(variable.name, isImmutable(variable) ? "const" : "import");
  return new Variable(kind.slice(0, 3) + variable.name.replace(/^./u, (first) => first.toUpperCase()), "const");
}
