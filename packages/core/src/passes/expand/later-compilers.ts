// Calls that stay because a compiler after this one owns the code around them, or a part of their body.
import type * as t from "@babel/types";
import { topStatementOf } from "../../analyze/active";
import { factsOf } from "../../analyze/facts";
import { inferredTypesOf } from "../../analyze/inferred-types";
import { isJumpCall } from "../../analyze/jumps";
import { isCompiledByReact } from "../../analyze/react";
import { laterReasons } from "../../diagnostics/texts/later-compilers";
import type { Reason } from "../../diagnostics/texts/kept";
import { parentOf } from "../../syntax/annotations";
import { contains, isCall, isFunction } from "../../syntax/kinds";
import { importedMacroKind, macroAt, type Macro } from "../../syntax/macros";
import { someNode, variableAt } from "../../syntax/walk";
import { typeParametersOf } from "../../analyze/inline-functions";
import { memoized } from "../../base/memo";
import type { Callee, Closure, Context, Value } from "./context";
import { isReadByIndex } from "./library-iteration";
import { knownAt } from "./known";

export const closureJumps = memoized(({ cx, node }: Closure): boolean => holdsJump(cx, node));

function valueJumps(value: Value): boolean {
  if (value.kind === "either") return valueJumps(value.fallback);
  if (value.kind === "aggregate") return [...value.items.values()].some(valueJumps);
  return value.kind === "exit" || (value.kind === "closure" && closureJumps(value));
}

/** Whether code has a jump in it, or hands on a lambda that has. */
function holdsJump(cx: Context, root: t.Node): boolean {
  return someNode(root, (node) => {
    if (isCall(node)) return isJumpCall(cx.run.compilation, node, cx.frame.module);
    const value = variableAt(node)?.scope && !contains(root, variableAt(node)!.scope!) && knownAt(cx, node);
    return !!value && valueJumps(value);
  });
}

/** Whether a call would not work as a call. */
function isRequired(cx: Context, { fn }: Callee, at: t.Node): boolean {
  return fn!.reified.length > 0 || cx.run.plan.jumpedOutOf.has(at) || holdsJump(cx, at);
}

/** The macro whose arguments hold a node. A rune does not look into the functions among them. */
function macroAround(at: t.Node): Macro | undefined {
  let isInFunction = false;
  for (let node = parentOf(at); node; node = parentOf(node)) {
    const macro = macroAt(node);
    if (macro?.kind === "text" || (macro?.kind === "rune" && !isInFunction)) return macro;
    isInFunction ||= isFunction(node);
  }
  return undefined;
}

function reasonOfBody(cx: Context, { node, module }: Callee): Reason | undefined {
  const use = module.macroUses.find((inner) => contains(node, inner));
  if (use) return laterReasons.macroInBody(macroAt(use)!.name);
  // Such a file cannot loop over a generator that stays.
  return !node.generator && isReadByIndex(cx, module, node) ? laterReasons.readByIndex : undefined;
}

function reasonOfPlace(cx: Context, callee: Callee, at: t.Node): Reason | undefined {
  const { compilation } = cx.run;
  const { module } = cx.frame;
  const macro = module.macroUses.length > 0 ? macroAround(at) : undefined;
  // In a rune, an expansion goes into an arrow, which cannot await.
  if (macro && (macro.kind === "text" || callee.node.async)) return laterReasons.inMacro(macro.name);
  if (cx.inBodyOf) return undefined;
  const inferred = inferredTypesOf(module).find(({ statements }) => statements.has(topStatementOf(at)));
  if (inferred) return laterReasons.typeInferred(macroAt(inferred.call)!.name);
  return isCompiledByReact(compilation, at) ? laterReasons.reactCompiler : undefined;
}

/** An imported macro is no value, so no hidden export can take it to another file. */
function reasonOfImports(cx: Context, { node, module }: Callee): Reason | undefined {
  if (module === cx.run.compilation.current) return undefined;
  const isUsed = (name: string): boolean =>
    module.macroUses.some((use) => macroAt(use)!.name === name && contains(node, use));
  const imported = [...factsOf(node).free].find((variable) => {
    const kind = importedMacroKind(variable);
    return kind === "text" || (kind === "types" && isUsed(variable.name));
  });
  return imported && laterReasons.macroInBody(imported.name);
}

/** A pasted function loses its type parameters, and typia would take one that is left behind for `any`. */
function reasonOfTypeParameters({ node, module }: Callee): Reason | undefined {
  const declared = typeParametersOf(node);
  const isDeclared = (inner: t.Node): boolean =>
    inner.type === "Identifier" && declared.some(({ name }) => name === inner.name);
  const use = module.macroUses.find((inner) => {
    const written = macroAt(inner)!.kind === "types" && (inner as t.CallExpression).typeParameters;
    return written && contains(node, inner) && someNode(written, isDeclared);
  });
  return use && laterReasons.macroOfTypeParameter(macroAt(use)!.name);
}

/** A call that cannot work as a call is expanded all the same, wherever its body can run at all. */
export function bailoutOfLaterCompiler(cx: Context, callee: Callee, at: t.Node): Reason | undefined {
  if (!callee.fn) return undefined;
  const reason = reasonOfBody(cx, callee) ?? reasonOfPlace(cx, callee, at);
  return reason && !isRequired(cx, callee, at)
    ? reason
    : (reasonOfImports(cx, callee) ?? reasonOfTypeParameters(callee));
}
