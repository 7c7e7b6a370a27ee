// Which inline members the engine looks for in a module. A use costs a question to the type checker, and a name such as
// `get` is in most files. So a use that may stay a call is looked for only near its class.
import { memo } from "../base/memo";
import { hasAnyTag, hasReifiedTag } from "../policy/filter";
import type { PackageGraph } from "./exports/package-graph";
import type { Tracer } from "./exports/trace";
import type { Reach } from "./load-order/reach";
import type { Snapshot } from "./resolve/snapshot";
import type { Module } from "./scan/module";
import { hasSubclass } from "./scan/names";

export class Members {
  private readonly declarers = new Map<Module, Map<string, Module[]>>();
  private readonly sources = new Map<Module, Module[]>();
  private readonly inSight = new Map<Module, Module[]>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly tracer: Tracer,
    private readonly typeReach: Reach,
    private readonly packages: PackageGraph,
  ) {}

  /** The modules whose inline members are looked for in `from`. */
  modulesInSightOf(from: Module): Module[] {
    const all = this.typeReach.modulesWithInlineMembers(from);
    if (all.length === 0) return all;
    return memo(this.inSight, from, () => {
      if (from.package || this.mustSeeAll(from)) return all;
      const direct = this.sourcesOf(from);
      const near = new Set([...direct, ...direct.flatMap((module) => this.sourcesOf(module))]);
      // A call of a reified member is required, with nothing in the caller's text to show it.
      return all.filter((module) => near.has(module) || hasReifiedTag(module.text));
    });
  }

  /** Whether the module may have a required call of any member, or may override one. */
  private mustSeeAll(from: Module): boolean {
    if (hasAnyTag(from.text) || hasSubclass(from.text)) return true;
    return from.statements.requests.some(({ specifier, names }) => {
      const edge = names.length > 0 ? this.snapshot.edge(from, specifier) : undefined;
      const target = edge?.target;
      return edge?.isMarkers || (target && names.some((name) => this.tracer.trace(target, name).mayRequireInlining));
    });
  }

  /** The modules that declare what `from` imports, types too. It leaves out those that lead to no inline member. */
  sourcesOf(from: Module): Module[] {
    return memo(this.sources, from, () => {
      if (from.package) return [];
      const found = from.statementsWithTypes.requests.flatMap(({ specifier, names }) => {
        const { target } = this.snapshot.typeEdge(from, specifier);
        return target
          ? names.flatMap((name) => this.declarersOf(target, name))
          : this.packages.holdersBehind(from, specifier);
      });
      return [...new Set(found)];
    });
  }

  /** The modules that may declare an export, through barrels. `"*"` stands for all exports. */
  private declarersOf(start: Module, startName: string): Module[] {
    const known = memo(this.declarers, start, () => new Map<string, Module[]>());
    return memo(known, startName, () => {
      const found = new Set<Module>();
      const queue: [Module, string][] = [[start, startName]];
      const queued = new Map<Module, Set<string>>();
      const pass = (module: Module, specifier: string, name: string): void => {
        const { target } = this.snapshot.typeEdge(module, specifier);
        const names = target && memo(queued, target, () => new Set<string>());
        if (target && !names!.has(name)) queue.push([target, name]);
        names?.add(name);
      };
      for (const [module, name] of queue) {
        if (this.typeReach.modulesWithInlineMembers(module).length === 0) continue;
        const { exports, stars } = module.statementsWithTypes;
        const links = name === "*" ? [...exports.values()].flat() : exports.get(name);
        const isOwn = links ? links.every(({ from }) => from === undefined) : module.mayDeclareInList(name);
        if (isOwn || name === "*") found.add(module);
        for (const link of links ?? []) if (link.from !== undefined) pass(module, link.from, link.name);
        if (name === "*" || !links) for (const specifier of stars) pass(module, specifier, name);
      }
      return [...found];
    });
  }
}
