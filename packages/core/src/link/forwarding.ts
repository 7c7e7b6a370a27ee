// A module passes on the hidden exports of the modules whose inline functions it passes on or pastes, so that a caller
// gets them all through the import that it already has. It adds its id to their names: were the names the same, a module
// that imports from its own barrel would close a circle of re-exports.
import type * as t from "@babel/types";
import { constEnumOf } from "../analyze/const-enums";
import { factsOf } from "../analyze/facts";
import type { Route } from "../analyze/meaning";
import { perProject, type Project } from "../analyze/project";
import { append } from "../modules/memo";
import type { Source } from "../modules/view";
import { exportName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import { exposedFunctions, ownHiddenExports, takesExports } from "./hidden-exports";

/** Every module takes its cheapest way, so each step of a re-export comes nearer to the declaration. */
const COSTS = { star: 1, reExport: 100, body: 10_000 };

interface Link {
  specifier: string;
  module: Module;
  kind: keyof typeof COSTS;
  /** Where the statement that loads it starts. */
  start: number;
}

function relevantModule(project: Project, source: Source | undefined): Module | undefined {
  const { view } = project;
  const passesAnyOn = (): boolean => view.exportedNames(source!).some((name) => view.exportOf(source!, name));
  return source && (source.text.includes("@inline") || passesAnyOn()) ? project.moduleOf(source) : undefined;
}

const linksOf = perProject((project, module: Module): Link[] => {
  const { view } = project;
  const links: Link[] = [];
  // tsc loads nothing for a `const enum`. Format 1 of libraries has these links all the same.
  const linksEnums = module.source.fromLibrary || project.options.library;
  const isValue = (exported: Variable | t.Node | undefined): boolean =>
    !!exported && (linksEnums || !constEnumOf(exported));
  const follow = (kind: Link["kind"], specifier: string, name: string, start: number): void => {
    const origin = view.follow(module.source, specifier, name);
    if (!origin || "marker" in origin || !origin.forwardsHiddenExports) return;
    const target = relevantModule(project, origin.source);
    if (target && (origin.name === "*" || isValue(target.exports.get(origin.name))))
      links.push({ specifier, module: target, kind, start });
  };
  const followImport = (kind: Link["kind"], variable: unknown): void => {
    const imported = module.imports.get(variable as Variable);
    if (imported) follow(kind, imported.specifier, imported.name, (variable as Variable).declarations[0].start!);
  };
  if (!takesExports(module)) return links;
  for (const statement of module.program.body) {
    if (statement.type !== "ExportAllDeclaration" && statement.type !== "ExportNamedDeclaration") continue;
    if (statement.exportKind === "type" || !statement.source) continue;
    const specifier = statement.source.value;
    const start = statement.start!;
    const starred =
      statement.type === "ExportAllDeclaration" && relevantModule(project, view.resolve(module.source, specifier));
    if (starred) links.push({ specifier, module: starred, kind: "star", start });
    for (const entry of statement.type === "ExportNamedDeclaration" ? statement.specifiers : []) {
      if (entry.type !== "ExportSpecifier")
        follow("reExport", specifier, entry.type === "ExportNamespaceSpecifier" ? "*" : "default", start);
      else if (entry.exportKind !== "type") follow("reExport", specifier, exportName(entry.local), start);
    }
  }
  for (const exported of module.exports.values()) followImport("reExport", exported);
  for (const { node } of exposedFunctions(module))
    for (const variable of factsOf(node).free) followImport("body", variable);
  return links;
});

/** The other modules whose hidden exports `from` has, each with the link that brings them. */
const forwardedBy = perProject((project, from: Module): Map<Module, Link> => {
  const costs = new Map([[from, 0]]);
  const ways = new Map<Module, Link>();
  const pending = [from];
  for (const module of pending) {
    for (const link of linksOf(project, module)) {
      const cost = costs.get(module)! + COSTS[link.kind];
      if (cost >= (costs.get(link.module) ?? Infinity)) continue;
      costs.set(link.module, cost);
      ways.set(link.module, ways.get(module) ?? link);
      pending.push(link.module);
    }
  }
  // Two copies of a package have the same ids, and one module cannot pass on both.
  const byId = new Map<string, Module[]>();
  for (const module of costs.keys()) append(byId, module.source.id, module);
  for (const twins of byId.values()) if (twins.length > 1) for (const module of twins) ways.delete(module);
  return ways;
});

/** What `entry` appends to the hidden names of `origin`, or `undefined` if it does not have them. */
function suffixIn(project: Project, entry: Module, origin: Module): string | undefined {
  if (entry === origin) return "";
  const link = forwardedBy(project, entry).get(origin);
  if (link?.kind === "star") return suffixIn(project, link.module, origin);
  return link && `_${entry.source.id}`;
}

/** What is appended to the hidden names of `origin` when `from` imports them from `specifier`. */
export function suffixThrough(project: Project, from: Module, specifier: string, origin: Module): string | undefined {
  const source = project.view.resolve(from.source, specifier);
  const entry = source && project.moduleOf(source);
  return entry && suffixIn(project, entry, origin);
}

/**
 * As `suffixIn`, for a barrel that may be half loaded. In CommonJS it gains its exports line by line, so only the line
 * that brought the function of `called` is sure to have run.
 */
function suffixInCycle(project: Project, entry: Module, origin: Module, called: Module): string | undefined {
  const ways = forwardedBy(project, entry);
  const [link, taken] = [ways.get(origin), ways.get(called)];
  if (!link || !taken) return suffixIn(project, entry, origin);
  const isLater = link.start > taken.start && link.specifier !== taken.specifier;
  if (taken.kind === "star" && (isLater || link === taken)) return suffixInCycle(project, taken.module, origin, called);
  return isLater && !entry.source.inModulePackage ? undefined : suffixIn(project, entry, origin);
}

/** What is appended to the hidden names of `origin` when they come the way that a called function came. */
export function suffixAlong(project: Project, { specifier, end }: Route, origin: Module): string | undefined {
  const { current, view } = project;
  const source = view.resolve(current.source, specifier);
  const entry = source && project.moduleOf(source);
  if (!entry) return undefined;
  return end && view.importsBack(source)
    ? suffixInCycle(project, entry, origin, end)
    : suffixIn(project, entry, origin);
}

/** The names to re-export from each specifier, each with its new name. */
export function namesToForward(project: Project): Map<string, [string, string][]> {
  const { current } = project;
  const names = new Map<string, [string, string][]>();
  if (linksOf(project, current).every(({ kind }) => kind === "star")) return names;
  for (const [module, { kind, specifier, module: end }] of forwardedBy(project, current)) {
    const own = kind === "star" ? [] : [...ownHiddenExports(project, module).keys()];
    if (own.length === 0) continue;
    const suffix =
      suffixAlong(project, { specifier, isOpen: true, end }, module) ??
      suffixThrough(project, current, specifier, module);
    if (suffix === undefined) continue;
    const pairs = own.map((name): [string, string] => [name + suffix, `${name}_${current.source.id}`]);
    names.set(specifier, [...(names.get(specifier) ?? []), ...pairs]);
  }
  return names;
}
