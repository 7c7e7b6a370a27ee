import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isCall, isMember } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { walk } from "../syntax/walk";
import { inlineCallOf } from "./calls";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { meaningOf, type Route } from "./meaning";
import { inlineMemberOf } from "./members";
import { perProject, type Project } from "./project";
import { isPasted, verdictOfArgument } from "./roles";

/** A place that expands an inline function: a call, an accessor, or an argument that names it. */
export interface Edge {
  at: t.Node;
  to: InlineFunction;
  route?: Route;
}

/** The halves of an accessor that a property access runs. */
export function accessorsRunBy(project: Project, member: t.Node, module: Module): InlineFunction[] {
  const { get, set } = (isMember(member) && inlineMemberOf(project, member, module)) || {};
  const parent = parentOf(member)!;
  const isAssigned = parent.type === "AssignmentExpression" && parent.left === member;
  const halves =
    isAssigned && parent.operator === "="
      ? [set]
      : isAssigned || parent.type === "UpdateExpression"
        ? [get, set]
        : [get];
  return halves.filter((fn) => fn !== undefined);
}

export function edgesAt(project: Project, node: t.Node, module: Module): Edge[] {
  if (isMember(node)) return accessorsRunBy(project, node, module).map((to) => ({ at: node, to }));
  if (node.type === "TSInstantiationExpression") {
    const meaning = meaningOf(project, node.expression, module);
    return meaning?.kind === "function" && meaning.fn.reified.length > 0
      ? [{ at: node, to: meaning.fn, route: meaning.route }]
      : [];
  }
  if (!isCall(node)) return [];
  const call = inlineCallOf(project, node, module);
  if (!call) return [];
  const edges: Edge[] = [{ at: node, to: call.fn, route: call.route }];
  for (const argument of call.args) {
    const meaning = meaningOf(project, argument, module);
    if (meaning?.kind !== "function" || !isPasted(verdictOfArgument(project, argument, module)?.role ?? "value"))
      continue;
    edges.push({ at: argument, to: meaning.fn, route: meaning.route });
  }
  return edges;
}

const edgesOf = perProject((project, fn: InlineFunction): Edge[] => {
  const edges: Edge[] = [];
  walk(fn.node, (node) => void edges.push(...edgesAt(project, node, fn.module)));
  return edges;
});

const componentsOf = perProject((_project, _key: Project) => new Map<InlineFunction, InlineFunction>());

/** One member of the function's strongly connected component, by Tarjan's algorithm with a stack of its own. */
function componentOf(project: Project, root: InlineFunction): InlineFunction {
  const components = componentsOf(project, project);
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
    const next = edgesOf(project, step.fn)[step.edge++]?.to;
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
  project: Project,
  at: t.Node,
  callee: InlineFunction,
  module: Module,
): InlineFunction | undefined {
  const { byNode } = inlineFunctionsOf(module);
  for (let node = byNode.size > 0 ? parentOf(at) : undefined; node; node = parentOf(node)) {
    const fn = byNode.get(node);
    if (fn && componentOf(project, fn) === componentOf(project, callee)) return fn;
  }
  return undefined;
}

/** The names on a shortest way from `from`, through `callee`, back to `from`. */
export function cycleThrough(project: Project, from: InlineFunction, callee: InlineFunction): string[] {
  const cameFrom = new Map<InlineFunction, InlineFunction | undefined>([[callee, undefined]]);
  for (const fn of cameFrom.keys()) {
    if (fn === from) break;
    for (const { to } of edgesOf(project, fn)) if (!cameFrom.has(to)) cameFrom.set(to, fn);
  }
  const names: string[] = [];
  for (let fn: InlineFunction | undefined = from; fn; fn = cameFrom.get(fn)) names.unshift(fn.name);
  return [from.name, ...names];
}
