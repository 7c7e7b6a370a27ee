// What a name stands for, across files: an inline function, a namespace, or a marker.
import type * as t from "@babel/types";
import { TYPE_MARKERS } from "../graph/resolve/markers";
import type { ExportOrigin, Source } from "../graph/view";
import { isMember, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { inlineFunctionsOf, inlineFunctionExportedAs, type InlineFunction } from "./inline-functions";
import { perCompilation, type Compilation } from "./compilation";
import { madeFunctionOf } from "./made-functions";
import { requiredMarker } from "./required-markers";
import { functionHeldBy, isSmall, onlyValueOf, untaggedFunction } from "./untagged";

/** The import through which a file reached something. Hidden exports come the same way. */
export interface Route {
  specifier: string;
  /** Whether every module on the way passes hidden exports on. */
  isOpen: boolean;
  /** Whether the way leads through a binding that is not hoisted. */
  isLate?: boolean;
  /** A file that may take the place of a barrel on the way. */
  variant?: string;
  /** The module of the function that it leads to. */
  end?: Module;
}

export type Meaning =
  | { kind: "function"; fn: InlineFunction; route?: Route; isAliased?: boolean }
  | { kind: "namespace"; source: Source; route: Route }
  | { kind: "marker"; name: string };

/** Which functions count as inline besides the tagged ones: none, those that `"*"` takes, or all. */
export type Wanted = "tagged" | "small" | "any";

/** A pasted body of a package takes the small helpers that it calls along. */
const wantedIn = ({ source }: Module): Wanted => (source.package ? "small" : "tagged");

function heldFunction(holder: Variable | t.Node, module: Module, wanted: Wanted): Meaning | undefined {
  const node = wanted === "tagged" ? undefined : functionHeldBy(holder);
  const fn = node && (wanted === "any" || isSmall(node)) ? untaggedFunction(node, module) : undefined;
  return fn && { kind: "function", fn };
}

export function meaningOfOrigin(
  compilation: Compilation,
  origin: ExportOrigin | { marker: string } | undefined,
  way: Route,
  wanted: Wanted = "tagged",
): Meaning | undefined {
  if (!origin) return undefined;
  if ("marker" in origin) return { kind: "marker", name: origin.marker };
  const isOpen = way.isOpen && origin.forwardsHiddenExports;
  const variant = way.variant ?? origin.variant;
  const route = { specifier: way.specifier, isOpen, isLate: way.isLate || origin.isLate, variant };
  if (origin.name === "*") return { kind: "namespace", source: origin.source, route };
  const listed = wanted === "any" ? undefined : compilation.view.listingOf(origin);
  const taken = listed === "by name" ? "any" : listed ? "small" : wanted;
  const module = origin.source.package && taken === "tagged" ? undefined : compilation.moduleOf(origin.source);
  const exported = module?.exports.get(origin.name);
  if (!module || !exported) return undefined;
  const fn = inlineFunctionExportedAs(module, origin.name);
  if (fn) return { kind: "function", fn, route: { ...route, end: module } };
  const found =
    exported instanceof Variable
      ? meaningOfVariable(compilation, exported, module, taken)
      : heldFunction(exported, module, taken);
  if (found?.kind !== "function") return undefined;
  // No barrel passes on hidden exports for an alias, or for a function with no tag.
  const isLate = route.isLate || found.isAliased;
  return {
    ...found,
    route: { ...route, isOpen: false, isLate, variant: variant ?? found.route?.variant, end: found.fn.module },
  };
}

/** What an export means that leads to no tag in the module that declares it. */
function meaningOfUntagged(
  compilation: Compilation,
  source: Source | undefined,
  name: string,
  way: Route,
  wanted: Wanted,
): Meaning | undefined {
  if (!source || (source.package && !source.package.isListed && wanted === "tagged")) return undefined;
  return meaningOfOrigin(compilation, compilation.view.declarationOf(source, name, wanted !== "tagged"), way, wanted);
}

export function meaningOfExport(
  compilation: Compilation,
  source: Source,
  name: string,
  way: Route,
  wanted: Wanted,
): Meaning | undefined {
  const origin = source.package ? undefined : compilation.view.exportOf(source, name);
  return origin
    ? meaningOfOrigin(compilation, origin, way, wanted)
    : meaningOfUntagged(compilation, source, name, way, wanted);
}

function meaningOfImport(
  compilation: Compilation,
  variable: Variable,
  module: Module,
  wanted: Wanted,
): Meaning | undefined {
  const imported = module.imports.get(variable);
  if (!imported) return undefined;
  const { view } = compilation;
  const { specifier, name } = imported;
  const way = { specifier, isOpen: true };
  const origin = module.source.package ? undefined : view.resolveImport(module.source, specifier, name);
  if (origin) return meaningOfOrigin(compilation, origin, way, wanted);
  const entry = view.entryOf(module.source, specifier, wanted === "tagged" ? name : undefined);
  return meaningOfUntagged(compilation, entry, name, way, wanted);
}

/** `const forEach = each`, or `const map = dual(2, body)`. A reified function has always thrown when it is called by another name. */
function meaningOfAlias(
  compilation: Compilation,
  variable: Variable,
  module: Module,
  wanted: Wanted,
): Meaning | undefined {
  const made = module.source.libraryFormat !== 1 && madeFunctionOf(compilation, variable, module, wanted === "any");
  if (made) return { kind: "function", fn: made };
  const value = onlyValueOf(variable);
  const isEmpty = value?.type === "Identifier" && (value.mayBeInTdz || value.mayBeUnset === "always");
  const found = value && !isEmpty ? meaningOf(compilation, value, module, wanted) : undefined;
  return found?.kind === "function" && found.fn.reified.length === 0 ? { ...found, isAliased: true } : undefined;
}

const indirectMeaning = (wanted: Wanted): typeof meaningOfVariable =>
  perCompilation(
    (compilation, variable: Variable, module: Module): Meaning | undefined =>
      variable.kind === "import"
        ? meaningOfImport(compilation, variable, module, wanted)
        : (heldFunction(variable, module, wanted) ?? meaningOfAlias(compilation, variable, module, wanted)),
    () => undefined,
  );
const INDIRECT_MEANING = {
  tagged: indirectMeaning("tagged"),
  small: indirectMeaning("small"),
  any: indirectMeaning("any"),
};

export function meaningOfVariable(
  compilation: Compilation,
  variable: Variable,
  module: Module,
  wanted = wantedIn(module),
): Meaning | undefined {
  // A package's own code stays as it is, and so do the functions inside its functions.
  if (module.source.package && (module === compilation.current || !variable.isTopLevel)) return undefined;
  const marker = requiredMarker(variable);
  if (marker) return { kind: "marker", name: marker };
  const { byVariable, byNode } = inlineFunctionsOf(module);
  const fn = variable.kind === "self" ? byNode.get(variable.scope!) : byVariable.get(variable);
  if (fn) return fn.holder ? undefined : { kind: "function", fn };
  return variable.kind === "param" || variable.kind === "global"
    ? undefined
    : INDIRECT_MEANING[wanted](compilation, variable, module);
}

export function meaningOf(
  compilation: Compilation,
  node: t.Node,
  module: Module,
  wanted = wantedIn(module),
): Meaning | undefined {
  if (node.type === "Identifier") return node.variable && meaningOfVariable(compilation, node.variable, module, wanted);
  if (!isMember(node)) return undefined;
  const name = memberName(node);
  const holder = name === undefined ? undefined : meaningOf(compilation, node.object, module, wanted);
  if (holder?.kind === "namespace") return meaningOfExport(compilation, holder.source, name!, holder.route, wanted);
  if (holder?.kind !== "marker") return undefined;
  if (holder.name === "*") return { kind: "marker", name: name! };
  return holder.name === "outer" ? { kind: "marker", name: `outer.${name}` } : undefined;
}

export function markerOf(compilation: Compilation, node: t.Node, module: Module): string | undefined {
  const meaning = meaningOf(compilation, node, module);
  return meaning?.kind === "marker" ? meaning.name : undefined;
}

export function isTypeMarker(name: string | undefined): boolean {
  return Object.hasOwn(TYPE_MARKERS, name ?? "");
}
