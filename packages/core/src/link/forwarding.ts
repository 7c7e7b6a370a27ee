// A module passes on the hidden exports of the modules whose inline functions it passes on or pastes, so that a caller
// gets them all through the import that it already has.
import { factsOf } from "../analyze/facts";
import { perProject, type Project } from "../analyze/project";
import type { Source } from "../modules/view";
import { exportName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import { exposedFunctions, ownHiddenExports, takesExports } from "./hidden-exports";

interface Link {
  specifier: string;
  module: Module;
  /** `export *` passes everything on by itself. */
  isStar: boolean;
}

function relevantModule(project: Project, source: Source | undefined): Module | undefined {
  const { view } = project;
  const mayHaveAny =
    source &&
    (source.text.includes("@inline") || view.exportedNames(source).some((name) => view.exportOf(source, name)));
  return mayHaveAny ? project.moduleOf(source) : undefined;
}

const linksOf = perProject((project, module: Module): Link[] => {
  const { view } = project;
  const links: Link[] = [];
  const follow = (specifier: string, name: string): void => {
    const origin = view.follow(module.source, specifier, name);
    if (!origin || "marker" in origin || !origin.forwardsHiddenExports) return;
    const target = relevantModule(project, origin.source);
    if (target && (origin.name === "*" || target.exports.has(origin.name)))
      links.push({ specifier, module: target, isStar: false });
  };
  if (!takesExports(module)) return links;
  for (const statement of module.program.body) {
    if (
      !("exportKind" in statement) ||
      statement.exportKind === "type" ||
      !("source" in statement) ||
      !statement.source
    )
      continue;
    const specifier = statement.source.value;
    const starred =
      statement.type === "ExportAllDeclaration" && relevantModule(project, view.resolve(module.source, specifier));
    if (starred) links.push({ specifier, module: starred, isStar: true });
    for (const entry of statement.type === "ExportNamedDeclaration" ? statement.specifiers : []) {
      if (entry.type !== "ExportSpecifier")
        follow(specifier, entry.type === "ExportNamespaceSpecifier" ? "*" : "default");
      else if (entry.exportKind !== "type") follow(specifier, exportName(entry.local));
    }
  }
  const used = [
    ...module.exports.values(),
    ...[...exposedFunctions(module)].flatMap(({ node }) => [...factsOf(node).free]),
  ];
  for (const variable of new Set(used)) {
    const imported = module.imports.get(variable as Variable);
    if (imported) follow(imported.specifier, imported.name);
  }
  return links;
});

/** Every module whose hidden exports `from` has, nearest first, with the link that brings them. */
export const forwardedBy = perProject((project, from: Module): Map<Module, Link | undefined> => {
  const found = new Map<Module, Link | undefined>([[from, undefined]]);
  // Each module takes a shortest way, and the same one among equals, so that re-exports never go round in a circle.
  const first = [...linksOf(project, from)].sort(
    (a, b) => a.module.source.id.localeCompare(b.module.source.id, "en") || +b.isStar - +a.isStar,
  );
  for (const [module, way] of found) {
    for (const link of way ? linksOf(project, module) : first)
      if (!found.has(link.module)) found.set(link.module, way ?? link);
  }
  return found;
});

/** The names to re-export from each specifier. */
export function namesToForward(project: Project): Map<string, string[]> {
  const names = new Map<string, string[]>();
  if (linksOf(project, project.current).every(({ isStar }) => isStar)) return names;
  for (const [module, link] of forwardedBy(project, project.current)) {
    const own = link && !link.isStar ? [...ownHiddenExports(project, module).keys()] : [];
    if (own.length > 0) names.set(link!.specifier, [...(names.get(link!.specifier) ?? []), ...own]);
  }
  return names;
}
