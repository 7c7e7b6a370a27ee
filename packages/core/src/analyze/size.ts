// How many nodes a call will grow to, worked out from the source with nothing copied.
import type * as t from "@babel/types";
import type { Call } from "../syntax/annotations";
import { isCall, isLambda, isTypeOnly, parametersOf } from "../syntax/kinds";
import type { Callee } from "../ir/inlined-at";
import { spanOf, type Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import { forEachChild } from "../syntax/walk";
import { callOfCallee, inlineCallOf, isTentative, positionOfArgument, type InlineCall } from "./calls";
import { accessorsRunBy, reenteredAt } from "./cycles";
import { factsOf } from "./facts";
import { variableOfParameter, type InlineFunction } from "./inline-functions";
import { hasOwnJump } from "./jumps";
import { bindingOf, countCalls, lambdasIn } from "./lambda-places";
import { meaningOf } from "./meaning";
import { perCompilation, type Compilation } from "./compilation";
import { isApplied, isPasted, roleOf } from "./roles";

export interface Size {
  nodes: number;
  /** How often the lambda of each parameter is pasted, and how many places yield. */
  pastes: Map<Variable | "yield", number>;
  /** The inline function that adds the most. */
  heaviest?: { fn: InlineFunction; nodes: number };
}

const empty = (): Size => ({ nodes: 0, pastes: new Map() });

function paste(total: Size, what: Variable | "yield", times: number): void {
  if (times > 0) total.pastes.set(what, (total.pastes.get(what) ?? 0) + times);
}

function weigh(total: Size, heaviest: Size["heaviest"]): void {
  if (heaviest && heaviest.nodes > (total.heaviest?.nodes ?? -1)) total.heaviest = heaviest;
}

function add(total: Size, part: Size, times: number): void {
  if (times === 0) return;
  total.nodes += part.nodes * times;
  for (const [what, count] of part.pastes) paste(total, what, count * times);
  weigh(total, part.heaviest);
}

function measure(compilation: Compilation, root: t.Node, module: Module): Size {
  const total = empty();
  const visit = (node: t.Node): void => {
    if (isTypeOnly(node)) return;
    const call = isCall(node) && sizeOfCall(compilation, node, module);
    if (call) return add(total, call, 1);
    total.nodes++;
    if (node.type === "Identifier" && node.variable?.kind === "param" && (callOfCallee(node) || isApplied(node)))
      paste(total, node.variable, 1);
    if (node.type === "YieldExpression") paste(total, "yield", 1);
    for (const { to, isTentative } of accessorsRunBy(compilation, node, module))
      if (!isTentative) total.nodes += sizeOfFunction(compilation, to).nodes;
    const generator =
      node.type === "ForOfStatement" && isCall(node.right) && inlineCallOf(compilation, node.right, module)?.fn;
    if (!generator) return forEachChild(node, visit);
    visit(node.right);
    const yields = sizeOfFunction(compilation, generator).pastes.get("yield") ?? 1;
    add(total, measure(compilation, node.body, module), yields);
  };
  visit(root);
  return total;
}

const sizeOfFunction = perCompilation(
  (compilation, fn: InlineFunction) => measure(compilation, fn.node, fn.module),
  empty,
);

/**
 * An argument that goes to no inline parameter. A lambda in it has to be pasted at each of its calls if it has a jump.
 * Any other is repeated only while it is small.
 */
function measureValue(compilation: Compilation, call: InlineCall, argument: t.Node, module: Module): Size {
  const total = measure(compilation, argument, module);
  for (const lambda of lambdasIn(argument)) {
    const binding = hasOwnJump(compilation, lambda, module) && bindingOf(call, lambda);
    if (binding) add(total, measure(compilation, lambda, module), Math.max(0, countCalls(binding) - 1));
  }
  return total;
}

/** Gives `undefined` for a call that is not expanded, or that stays if it grows too large. */
export const sizeOfCall = perCompilation((compilation, node: Call, module: Module): Size | undefined => {
  const call = inlineCallOf(compilation, node, module);
  if (!call || isTentative(call) || reenteredAt(compilation, node, call.fn, module)) return undefined;
  const body = sizeOfFunction(compilation, call.fn);
  const total: Size = { ...empty(), nodes: body.nodes };
  for (const argument of call.args) {
    const parameter = parametersOf(call.fn.node)[positionOfArgument(call.args, argument)];
    const times = isPasted(roleOf(compilation, parameter, call.fn.module))
      ? (body.pastes.get(variableOfParameter(parameter)!) ?? 0)
      : undefined;
    const named = meaningOf(compilation, argument, module);
    if (times === undefined) add(total, measureValue(compilation, call, argument, module), 1);
    else if (named?.kind === "function" && (named.isAliased || named.fn.isInferred)) total.nodes++;
    else if (named?.kind === "function") total.nodes += times && times * sizeOfFunction(compilation, named.fn).nodes;
    else if (argument.type === "Identifier") paste(total, argument.variable!, times);
    else add(total, measure(compilation, argument, module), isLambda(argument) ? times : 1);
  }
  total.heaviest = { fn: call.fn, nodes: total.nodes };
  return total;
});

/** The names of the functions through which a call grows most. */
export function heaviestChain(compilation: Compilation, size: Size): string[] {
  const chain = new Set<InlineFunction>();
  for (let fn = size.heaviest?.fn; fn && !chain.has(fn); fn = sizeOfFunction(compilation, fn).heaviest?.fn)
    chain.add(fn);
  return [...chain].map((fn) => fn.name);
}

export function hasCallTooLarge(compilation: Compilation, fn: InlineFunction): boolean {
  return (sizeOfFunction(compilation, fn).heaviest?.nodes ?? 0) > compilation.options.maxExpansion;
}

/** An inline function, as the inlined-at chain and the report name it. */
export function summaryOf(fn: InlineFunction): Callee {
  return { name: fn.name, span: spanOf(fn.module, fn.nameNode), nodes: factsOf(fn.node).nodes };
}
