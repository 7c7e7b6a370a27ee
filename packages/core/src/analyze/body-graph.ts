// Which bodies a caller may come to paste through a module: the graph along which hidden exports are forwarded.
import type * as t from "@babel/types";
import { accessOn } from "../syntax/uses";
import { exportsIn } from "../syntax/links";
import { constEnumOf } from "./const-enums";
import { factsOf } from "./facts";
import { inlineFunctionsOf, inlineFunctionExportedAs, type InlineFunction } from "./inline-functions";
import { perCompilation, type Compilation } from "./compilation";
import type { ExportOrigin, Source } from "../graph/view";
import { hasInlineTag } from "../policy/filter";
import { contains, isMember, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { walk } from "../syntax/walk";
import { exposedFunctions, functionsUsedBy, takesExports } from "./hidden-exports";

/** One inline function, or a module, which stands for all that can be pasted through its exports. */
export type Provider = InlineFunction | Module;

/** An import or a re-export. */
export interface Link {
  specifier: string;
  /** The module at the end of all re-exports. */
  module: Module;
  kind: "star" | "reExport" | "body";
  /** Where the statement that loads it starts. */
  start: number;
  /** What can be pasted through it. */
  providers: Provider[];
}

export interface Edges {
  /** The functions of the provider's own module. */
  local: InlineFunction[];
  links: Link[];
}

type Request = Pick<Link, "kind" | "specifier" | "start"> & { name: string };

export const isBody = (provider: Provider): provider is InlineFunction => "node" in provider;

function relevantModule(compilation: Compilation, source: Source | undefined): Module | undefined {
  const { view } = compilation;
  const passesAnyOn = (): boolean => view.exportedNames(source!).some((name) => view.exportOf(source!, name));
  return source && (hasInlineTag(source.text) || passesAnyOn()) ? compilation.moduleOf(source) : undefined;
}

/** The members of `module` that a body may use. Names decide, since no type checker is at hand. */
function membersUsedBy(body: InlineFunction, module: Module): InlineFunction[] {
  const { members } = inlineFunctionsOf(module);
  const names = new Set<string | undefined>();
  if (members.length > 0) walk(body.node, (node) => void (isMember(node) && names.add(memberName(node))));
  return members.filter(({ name }) => names.has(name));
}

/** What a link to an export gives. Any value but an inline function may lead to an object with inline members. */
function providersOf(module: Module, name: string, body: InlineFunction | undefined): Provider[] {
  // A body pastes from a namespace only by name, and those names have links of their own.
  if (name === "*") return body ? [] : [module];
  const fn = inlineFunctionExportedAs(module, name);
  return [...(fn ? [fn] : []), ...(body ? membersUsedBy(body, module) : inlineFunctionsOf(module).members)];
}

type Found = ReturnType<Compilation["view"]["resolveImport"]>;

const isOpen = (found: Found): found is ExportOrigin => !!found && "source" in found && found.forwardsHiddenExports;

function linksTo(compilation: Compilation, found: Found, request: Request, body?: InlineFunction): Link[] {
  const module = isOpen(found) && relevantModule(compilation, found.source);
  if (!module) return [];
  const exported = module.exports.get(found.name);
  // tsc loads nothing for a `const enum`.
  if (found.name !== "*" && (!exported || constEnumOf(exported))) return [];
  return [{ ...request, module, providers: providersOf(module, found.name, body) }];
}

function importRequest(module: Module, kind: Link["kind"], variable: Variable | t.Node): Request[] {
  const imported = module.imports.get(variable as Variable);
  return imported ? [{ ...imported, kind, start: (variable as Variable).declarations[0].start! }] : [];
}

function reExportsOf(module: Module): Request[] {
  const requests: Request[] = [];
  for (const statement of module.program.body) {
    const start = statement.start!;
    if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type")
      requests.push({ kind: "star", specifier: statement.source.value, name: "*", start });
    for (const { from, name } of exportsIn(statement))
      if (from !== undefined) requests.push({ kind: "reExport", specifier: from, name, start });
  }
  return [...requests, ...[...module.exports.values()].flatMap((value) => importRequest(module, "reExport", value))];
}

function starLinks(compilation: Compilation, from: Module, request: Request): Link[] {
  // A result depends on all the text of each source that its transform was given.
  if (!compilation.view.mayLeadToTagged(from.source, request.specifier)) return [];
  const module = relevantModule(compilation, compilation.view.resolve(from.source, request.specifier));
  return module ? [{ ...request, module, providers: [module] }] : [];
}

/** The export that a use of a namespace names, as `tools.lists.each` does. */
function exportNamedAt(compilation: Compilation, found: Found, use: t.Node): Found {
  if (!isOpen(found) || found.name !== "*") return found;
  const user = accessOn(use);
  const name = user && memberName(user);
  return name === undefined
    ? undefined
    : exportNamedAt(compilation, compilation.view.exportOf(found.source, name), user!);
}

function edgesOfBody(compilation: Compilation, body: InlineFunction): Edges {
  const { module, node } = body;
  const free = [...factsOf(node).free];
  const links = free.flatMap((variable) =>
    importRequest(module, "body", variable).flatMap((request) => {
      const found = compilation.view.resolveImport(module.source, request.specifier, request.name);
      const uses = isOpen(found) && found.name === "*" ? variable.references.filter((use) => contains(node, use)) : [];
      const named = uses.map((use) => exportNamedAt(compilation, found, use));
      return [found, ...named].flatMap((each) => linksTo(compilation, each, request, body));
    }),
  );
  return { local: [...functionsUsedBy(body), ...membersUsedBy(body, module)], links };
}

function edgesOfModule(compilation: Compilation, module: Module): Edges {
  const links = reExportsOf(module).flatMap((request) =>
    request.kind === "star"
      ? starLinks(compilation, module, request)
      : linksTo(compilation, compilation.view.resolveImport(module.source, request.specifier, request.name), request),
  );
  return { local: [...exposedFunctions(module)], links };
}

export const edgesOf = perCompilation((compilation, provider: Provider): Edges => {
  const module = isBody(provider) ? provider.module : provider;
  if (!takesExports(module) || module.source.package) return { local: [], links: [] };
  return isBody(provider) ? edgesOfBody(compilation, provider) : edgesOfModule(compilation, provider);
});

/** A library of format 1 forwards whole modules: each of which it re-exports, or a body imports, anything at all. */
export const edgesInFormat1 = perCompilation((compilation, provider: Provider): Edges => {
  if (isBody(provider) || !takesExports(provider)) return { local: [], links: [] };
  const local = [...exposedFunctions(provider)];
  const free = local.flatMap(({ node }) => [...factsOf(node).free]);
  const requests = [...reExportsOf(provider), ...free.flatMap((variable) => importRequest(provider, "body", variable))];
  const links = requests.flatMap((request): Link[] => {
    if (request.kind === "star") return starLinks(compilation, provider, request);
    const found = compilation.view.resolveImport(provider.source, request.specifier, request.name);
    const module = isOpen(found) && relevantModule(compilation, found.source);
    const isExported = module && (found.name === "*" || module.exports.has(found.name));
    return isExported ? [{ ...request, module, providers: [module] }] : [];
  });
  return { local, links };
});
