// What a name stands for, across files: an inline function, a namespace, or a marker.
import type * as t from "@babel/types";
import type { ExportOrigin, Source } from "../graph/view";
import { isMember, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { inlineFunctionsOf, inlineFunctionExportedAs, type InlineFunction } from "./inline-functions";
import { perCompilation, type Compilation } from "./compilation";
import { requiredMarker } from "./required-markers";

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
  | { kind: "function"; fn: InlineFunction; route?: Route }
  | { kind: "namespace"; source: Source; route: Route }
  | { kind: "marker"; name: string };

export function meaningOfOrigin(
  compilation: Compilation,
  origin: ExportOrigin | { marker: string } | undefined,
  way: Route,
): Meaning | undefined {
  if (!origin) return undefined;
  if ("marker" in origin) return { kind: "marker", name: origin.marker };
  const isOpen = way.isOpen && origin.forwardsHiddenExports;
  const variant = way.variant ?? origin.variant;
  const route = { specifier: way.specifier, isOpen, isLate: way.isLate || origin.isLate, variant };
  if (origin.name === "*") return { kind: "namespace", source: origin.source, route };
  const module = compilation.moduleOf(origin.source);
  const fn = module && inlineFunctionExportedAs(module, origin.name);
  return fn && { kind: "function", fn, route: { ...route, end: module } };
}

const meaningOfImport = perCompilation((compilation, variable: Variable, module: Module): Meaning | undefined => {
  const imported = module.imports.get(variable);
  if (!imported) return undefined;
  const { specifier, name } = imported;
  const origin = compilation.view.resolveImport(module.source, specifier, name);
  return meaningOfOrigin(compilation, origin, { specifier, isOpen: true });
});

export function meaningOfVariable(compilation: Compilation, variable: Variable, module: Module): Meaning | undefined {
  const marker = requiredMarker(variable);
  if (marker) return { kind: "marker", name: marker };
  if (variable.kind === "import") return meaningOfImport(compilation, variable, module);
  const { byVariable, byNode } = inlineFunctionsOf(module);
  const fn = variable.kind === "self" ? byNode.get(variable.scope!) : byVariable.get(variable);
  return fn && { kind: "function", fn };
}

export function meaningOf(compilation: Compilation, node: t.Node, module: Module): Meaning | undefined {
  if (node.type === "Identifier") return node.variable && meaningOfVariable(compilation, node.variable, module);
  if (!isMember(node)) return undefined;
  const name = memberName(node);
  const holder = name === undefined ? undefined : meaningOf(compilation, node.object, module);
  if (holder?.kind === "namespace") {
    return meaningOfOrigin(compilation, compilation.view.exportOf(holder.source, name!), holder.route);
  }
  if (holder?.kind !== "marker") return undefined;
  if (holder.name === "*") return { kind: "marker", name: name! };
  return holder.name === "outer" ? { kind: "marker", name: `outer.${name}` } : undefined;
}

export function markerOf(compilation: Compilation, node: t.Node, module: Module): string | undefined {
  const meaning = meaningOf(compilation, node, module);
  return meaning?.kind === "marker" ? meaning.name : undefined;
}

const TYPE_MARKERS = new Set(["is", "cast", "safeCast", "typeName", "classOf", "valuesOf"]);

export function isTypeMarker(name: string | undefined): boolean {
  return TYPE_MARKERS.has(name ?? "");
}
