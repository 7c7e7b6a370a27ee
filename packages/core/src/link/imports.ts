import type { Route } from "../analyze/meaning";
import type { Project } from "../analyze/project";
import type { Source } from "../modules/view";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { forwardedBy } from "./forwarding";
import { hiddenName, ownHiddenExports, takesExports, type Hidden } from "./hidden-exports";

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

  private specifierFor(module: Module, route: Route | undefined): string | undefined {
    if (route?.isOpen) return route.specifier;
    const { project } = this;
    const way = project.view.importOf(module.source);
    if (!way?.keepsLoadOrder) return undefined;
    const source = project.view.resolve(project.current.source, way.specifier);
    const entry = !source || source === module.source ? module : project.moduleOf(source);
    return entry === module || (entry && forwardedBy(project, entry).has(module)) ? way.specifier : undefined;
  }

  /** Gives `undefined` if no import can get it without changing what loads when. */
  hidden(module: Module, hidden: Hidden, route: Route | undefined): Variable | undefined {
    const name = hiddenName(module, hidden);
    if (this.added.has(name)) return this.added.get(name)!.variable;
    if (!this.isPossible || !takesExports(module) || !ownHiddenExports(this.project, module).has(name))
      return undefined;
    const specifier = this.specifierFor(module, route);
    if (specifier === undefined) return undefined;
    if (hidden.kind === "meta") return this.add(name, specifier, name, new Variable("importMeta", "const"));
    const { variable } = hidden;
    if (hidden.kind === "setter")
      return this.add(
        name,
        specifier,
        name,
        new Variable(`set${variable.name.replace(/^./, (first) => first.toUpperCase())}`, "const"),
      );
    const isLive = variable.isWritten || variable.isVolatile || variable.kind === "import";
    return this.add(
      name,
      specifier,
      name,
      Object.assign(new Variable(variable.name, isLive ? "import" : "const"), { needsName: variable.needsName }),
    );
  }
}
