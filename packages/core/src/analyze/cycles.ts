import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isCall, isMember } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { walk } from "../syntax/walk";
import { candidatesOf, inlineCallOf, isTentative } from "./calls";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { meaningOf, type Route } from "./meaning";
import { functionsOf, memberUseOf } from "./members";
import { perCompilation, type Compilation } from "./compilation";
import { reifiedValueAt } from "./reified-values";
import { isPasted, verdictOfArgument } from "./roles";

/** A place that expands an inline function: a call, an accessor, an argument that names it, or a specialised copy. */
export interface Edge {
  at: t.Node;
  to: InlineFunction;
  route?: Route;
  /** A cycle through a tentative edge is no error: that use stays. */
  isTentative?: boolean;
}

/** The halves of an accessor that a property access runs. */
export function accessorsRunBy(compilation: Compilation, member: t.Node, module: Module): Edge[] {
  const use = isMember(member) && memberUseOf(compilation, member, module);
  if (!use) return [];
  const parent = parentOf(member)!;
  const isAssigned = parent.type === "AssignmentExpression" && parent.left === member;
  const getters = isAssigned && parent.operator === "=" ? [] : functionsOf(use, "get");
  const setters = isAssigned || parent.type === "UpdateExpression" ? functionsOf(use, "set") : [];
  return [...getters, ...setters].map((to) => ({ at: member, to, isTentative: use.evidence !== "declared" }));
}

export function edgesAt(compilation: Compilation, node: t.Node, module: Module): Edge[] {
  const value = reifiedValueAt(compilation, node, module);
  if (value) {
    const isTentative = node.type !== "TSInstantiationExpression" || value.method?.isSure === false;
    return [{ at: node, to: value.fn, route: value.route, isTentative }];
  }
  if (isMember(node)) return accessorsRunBy(compilation, node, module);
  if (!isCall(node)) return [];
  const call = inlineCallOf(compilation, node, module);
  if (!call) return [];
  const edges: Edge[] = candidatesOf(call).map((to) => ({ at: node, to, route: call.route }));
  for (const argument of call.args) {
    const meaning = meaningOf(compilation, argument, module);
    if (meaning?.kind !== "function" || !isPasted(verdictOfArgument(compilation, argument, module)?.role ?? "value"))
      continue;
    edges.push({
      at: argument,
      to: meaning.fn,
      route: meaning.route,
      isTentative: meaning.isAliased || meaning.fn.isInferred,
    });
  }
  return edges.map((edge) => ({ ...edge, isTentative: edge.isTentative || isTentative(call) }));
}

type Graph = (compilation: Compilation, fn: InlineFunction) => Edge[];

const allEdgesOf: Graph = perCompilation((compilation, fn: InlineFunction): Edge[] => {
  const edges: Edge[] = [];
  walk(fn.node, (node) => void edges.push(...edgesAt(compilation, node, fn.module)));
  return edges;
});

const firmEdgesOf: Graph = perCompilation((compilation, fn: InlineFunction) =>
  allEdgesOf(compilation, fn).filter((edge) => !edge.isTentative),
);

const componentsOf = perCompilation((_project, _graph: Graph) => new Map<InlineFunction, InlineFunction>());

/** One member of the function's strongly connected component, by Tarjan's algorithm with a stack of its own. */
function componentOf(compilation: Compilation, edgesOf: Graph, root: InlineFunction): InlineFunction {
  const components = componentsOf(compilation, edgesOf);
  if (components.has(root)) return components.get(root)!;
  const open: InlineFunction[] = [];
  const indices = new Map<InlineFunction, number>();
  const path: { fn: InlineFunction; edge: number; lowest: number }[] = [];
  const enter = (fn: InlineFunction): void => {
    indices.set(fn, open.length);
    path.push({ fn, edge: 0, lowest: open.push(fn) - 1 });
  };
  enter(root);
  while (path.length > 0) {
    const step = path.at(-1)!;
    const next = edgesOf(compilation, step.fn)[step.edge++]?.to;
    if (!next) {
      path.pop();
      if (step.lowest < indices.get(step.fn)!) path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, step.lowest);
      else for (const member of open.splice(step.lowest)) components.set(member, step.fn);
    } else if (!indices.has(next) && !components.has(next)) enter(next);
    else if (!components.has(next)) step.lowest = Math.min(step.lowest, indices.get(next)!);
  }
  return components.get(root)!;
}

/** The inline function around a place that `callee` leads back to. */
export function reenteredAt(
  compilation: Compilation,
  at: t.Node,
  callee: InlineFunction,
  module: Module,
  isTentativeUse = false,
): InlineFunction | undefined {
  const graph = isTentativeUse ? allEdgesOf : firmEdgesOf;
  const { byNode } = inlineFunctionsOf(module);
  for (let node = byNode.size > 0 ? parentOf(at) : undefined; node; node = parentOf(node)) {
    const fn = byNode.get(node);
    if (fn && componentOf(compilation, graph, fn) === componentOf(compilation, graph, callee)) return fn;
  }
  return undefined;
}

/** The names on a shortest way from `from`, through `callee`, back to `from`. */
export function cycleThrough(compilation: Compilation, from: InlineFunction, callee: InlineFunction): string[] {
  const cameFrom = new Map<InlineFunction, InlineFunction | undefined>([[callee, undefined]]);
  for (const fn of cameFrom.keys()) {
    if (fn === from) break;
    for (const { to } of firmEdgesOf(compilation, fn)) if (!cameFrom.has(to)) cameFrom.set(to, fn);
  }
  const names: string[] = [];
  for (let fn: InlineFunction | undefined = from; fn; fn = cameFrom.get(fn)) names.unshift(fn.name);
  return [from.name, ...names];
}
