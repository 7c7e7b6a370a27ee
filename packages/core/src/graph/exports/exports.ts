import type { Problem } from "../../diagnostics/diagnostic";
import type { Links } from "../../syntax/links";
import { MARKER_NAMES } from "../resolve/markers";
import { memo } from "../../base/memo";
import type { Module } from "../scan/module";
import type { Edge, Snapshot } from "../resolve/snapshot";

/** What an export is. `"unknown"` is something out of our sight, or two things at once. */
export type Binding =
  | { kind: "declared"; module: Module; name: string; local: string; barrels: Module[]; isLate?: boolean }
  | { kind: "marker"; name: string }
  | { kind: "unknown" }
  | { kind: "absent" };

/** An answer, with the files that it was read from and what went wrong with them. */
export interface Finding<T> {
  value: T;
  files: Iterable<string>;
  problems: Iterable<Problem>;
}

const UNKNOWN: Binding = { kind: "unknown" };
const ABSENT: Binding = { kind: "absent" };

/** Resolves exports exactly, as the language's own linking does. */
export class Exports {
  private readonly bindings = new Map<Module, Map<string, Finding<Binding>>>();
  private readonly names = new Map<Module, Finding<string[]>>();

  constructor(private readonly snapshot: Pick<Snapshot, "edge">) {}

  binding(module: Module, name: string): Finding<Binding> {
    const known = memo(this.bindings, module, () => new Map<string, Finding<Binding>>());
    return memo(known, name, () => this.find((search) => search.inModule(module, name)));
  }

  allNames(module: Module): Finding<string[]> {
    return memo(this.names, module, () => this.find((search) => search.allNames(module)));
  }

  private find<T>(ask: (search: Search) => T): Finding<T> {
    const search = new Search(this.snapshot);
    return { value: ask(search), files: search.files, problems: search.problems };
  }
}

/** What an import of `name` from the markers' package is. */
export function markerNamed(name: string): Binding {
  return name === "*" || MARKER_NAMES.includes(name) ? { kind: "marker", name } : ABSENT;
}

class Search {
  readonly files = new Set<string>();
  readonly problems = new Set<Problem>();
  private readonly asked = new Map<Module, Set<string>>();

  constructor(private readonly snapshot: Pick<Snapshot, "edge">) {}

  inModule(module: Module, name: string): Binding {
    if (module.facts.library?.fault) return UNKNOWN;
    if (name === "*") return { kind: "declared", module, name, local: name, barrels: [] };
    const asked = memo(this.asked, module, () => new Set<string>());
    if (asked.has(name)) return ABSENT;
    asked.add(name);

    const links = this.linksOf(module);
    if (!links) return UNKNOWN;
    const link = links.exports.get(name);
    if (link?.from !== undefined)
      return through(module, this.across(this.edge(module, link.from), link.name), link.isLate);
    if (link) return { kind: "declared", module, name, local: link.name, barrels: [], isLate: link.isLate };
    if (name === "default") return ABSENT;

    let found = ABSENT;
    for (const specifier of links.stars) {
      const edge = this.edge(module, specifier);
      // A star that we cannot see into has no name in common with the others, or the program would not link.
      if (edge.isMarkers || (edge.target && mayExport(edge.target, name)))
        found = merge(found, this.across(edge, name));
    }
    return through(module, found);
  }

  allNames(start: Module): string[] {
    const names = new Set<string>();
    const reached = new Set([start]);
    for (const module of reached) {
      const links = this.linksOf(module);
      for (const name of links?.exports.keys() ?? []) if (module === start || name !== "default") names.add(name);
      for (const specifier of links?.stars ?? []) {
        const { target, isMarkers } = this.edge(module, specifier);
        if (isMarkers) for (const name of MARKER_NAMES) names.add(name);
        if (target && !target.facts.library?.fault) reached.add(target);
      }
    }
    return [...names];
  }

  private across({ target, isMarkers }: Edge, name: string): Binding {
    if (isMarkers) return markerNamed(name);
    return target ? this.inModule(target, name) : UNKNOWN;
  }

  private edge(module: Module, specifier: string): Edge {
    const edge = this.snapshot.edge(module, specifier);
    for (const file of edge.settings) this.files.add(file);
    return edge;
  }

  private linksOf(module: Module): Links | undefined {
    for (const file of module.files) this.files.add(file);
    const { links } = module;
    if ("exports" in links) return links;
    this.problems.add(links);
    return undefined;
  }
}

/** Spares a parse of the many modules behind a barrel that have nothing to do with a name. */
function mayExport(module: Module, name: string): boolean {
  const { statements } = module;
  return statements.stars.length > 0 || statements.exports.has(name) || module.mayDeclareInList(name);
}

function through(barrel: Module, binding: Binding, isLate?: boolean): Binding {
  if (binding.kind !== "declared") return binding;
  return { ...binding, barrels: [barrel, ...binding.barrels], isLate: isLate || binding.isLate };
}

/** Two stars may give the same name only if they mean the same binding. */
function merge(a: Binding, b: Binding): Binding {
  if (a.kind === "absent") return b;
  if (b.kind === "absent") return a;
  if (a.kind === "marker" && b.kind === "marker" && a.name === b.name) return a;
  if (a.kind !== "declared" || b.kind !== "declared" || a.module !== b.module || a.local !== b.local) return UNKNOWN;
  return { ...a, barrels: [...a.barrels, ...b.barrels] };
}
