// A marker has no value at run time: it can only be called, given its type, or exported.
import type * as t from "@babel/types";
import type { Text } from "../diagnostics/catalogue";
import { reifiedAsValue } from "../diagnostics/texts/functions";
import { jumps } from "../diagnostics/texts/jumps";
import { parentOf } from "../syntax/annotations";
import type { Module } from "../syntax/module";
import { isCallee, accessOn } from "../syntax/uses";
import { JUMPS } from "./jumps";
import { isTypeMarker, markerOf } from "./meaning";
import type { Compilation } from "./compilation";

/** The error of a name or a path that uses a marker as a value. */
export function misuseOfMarker(compilation: Compilation, node: t.Node, module: Module): Text | undefined {
  const name = markerOf(compilation, node, module);
  const parent = parentOf(node);
  if (!name || !parent || parent.type === "ExportSpecifier" || parent.type === "ExportDefaultDeclaration") return;
  if (node.type === "Identifier" && node.variable!.declarations.includes(node)) return;
  const isCalled = isCallee(node);
  if (isTypeMarker(name))
    return isCalled || parent.type === "TSInstantiationExpression" ? undefined : reifiedAsValue(name);
  const isUsable = name === "boundary" || JUMPS.has(name) ? isCalled : markerOf(compilation, parent, module);
  return isUsable ? undefined : jumps.asValue(name === "*" ? "inline-ts" : name);
}

/** The same for any path that starts at a name, as `outer.return` does at `outer`. */
export function misuseOfMarkerFrom(compilation: Compilation, node: t.Node, module: Module): Text | undefined {
  if (node.type === "JSXIdentifier" || !markerOf(compilation, node, module)) return undefined;
  const access = accessOn(node);
  return misuseOfMarker(compilation, node, module) ?? (access && misuseOfMarkerFrom(compilation, access, module));
}
