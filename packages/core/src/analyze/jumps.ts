// Where each `outer.*` goes: to the nearest function, as written, that is not an inlined lambda.
import type * as t from "@babel/types";
import type { Text } from "../diagnostics/catalogue";
import { jumps } from "../diagnostics/texts/jumps";
import { parentOf, type Call, type Lambda } from "../syntax/annotations";
import { isCall, isFunction, isLambda, isLoop, runsLater } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { someOwnNode } from "../syntax/walk";
import { markerOf } from "./meaning";
import { perCompilation, type Compilation } from "./compilation";
import { isGivenIndirectly, verdictOfArgument, type Role } from "./roles";
import { inlineCallOf, isIndirectReceiver } from "./calls";
import { bindingOf, literalAround } from "./lambda-places";

export type Jump =
  | {
      ok: true;
      /** The loop, the function, or the program. */
      target: t.Node;
      /** The lambdas that it leaves, innermost first. */
      lambdas: t.Node[];
    }
  | { ok: false; text: Text };

export const JUMPS = new Set(["outer.return", "outer.break", "outer.continue", "outer.await", "outer.yield"]);

export function isJumpCall(compilation: Compilation, node: t.Node, module: Module): boolean {
  return isCall(node) && JUMPS.has(markerOf(compilation, node.callee, module) ?? "");
}

export function hasOwnJump(compilation: Compilation, { body }: t.Function, module: Module): boolean {
  return someOwnNode(body, (node) => isJumpCall(compilation, node, module));
}

function faultOfTarget(name: string, target: t.Node): Text | undefined {
  const fn = isFunction(target) ? target : undefined;
  const isModule =
    target.type === "Program" && target.sourceType === "module" && !/\.c[jt]s$/.test(target.loc!.filename);
  if (name === "outer.return") return fn ? undefined : jumps.noFunction;
  if (name === "outer.await") return fn?.async || isModule ? undefined : jumps.notAsync;
  if (name === "outer.yield") return fn?.generator ? undefined : jumps.notGenerator;
  return jumps.noLoop(name);
}

/**
 * The role that decides whether a jump passes a lambda. One that is pasted only if it can be followed, or whose callee
 * is only likely, is the target of the jumps within it unless it has a jump of its own.
 */
function roleForJumps(compilation: Compilation, lambda: Lambda | t.ObjectMethod, module: Module): Role | undefined {
  const role = verdictOfArgument(compilation, lambda, module)?.role;
  const isDeclared = role && role !== "value" && role !== "iterated";
  if (isDeclared && !isGivenIndirectly(compilation, lambda, module)) return role;
  if (!hasOwnJump(compilation, lambda, module)) return undefined;
  const argument = literalAround(lambda);
  const call = parentOf(argument);
  const inline = isCall(call) && call.callee !== argument && inlineCallOf(compilation, call, module);
  if (isDeclared || !inline || (argument === lambda && inline.member && isIndirectReceiver(inline))) return role;
  const binding = bindingOf(inline, lambda);
  return (binding && inline.fn.tagged.get(binding.variable)) ?? "inline";
}

export const jumpOf = perCompilation((compilation, call: Call, name: string, module: Module): Jump => {
  if (call.arguments.some((argument) => argument.type === "SpreadElement"))
    return { ok: false, text: jumps.spread(name) };
  const wantsLoop = name === "outer.break" || name === "outer.continue";
  const lambdas: t.Node[] = [];
  for (let node: t.Node = call, parent = parentOf(node)!; ; node = parent, parent = parentOf(node)!) {
    if (wantsLoop && lambdas.length > 0 && isLoop(parent) && parent.body === node)
      return { ok: true, target: parent, lambdas };
    if (parent.type !== "Program" && parent.type !== "TSModuleBlock" && !runsLater(parent, node)) continue;
    const role =
      isLambda(parent) || parent.type === "ObjectMethod" ? roleForJumps(compilation, parent, module) : undefined;
    if (role === "crossinline") return { ok: false, text: jumps.inCrossinline(name) };
    if (role === "inline") {
      lambdas.push(parent);
      continue;
    }
    const text = lambdas.length === 0 ? jumps.notInLambda(name) : faultOfTarget(name, parent);
    return text ? { ok: false, text } : { ok: true, target: parent, lambdas };
  }
});
