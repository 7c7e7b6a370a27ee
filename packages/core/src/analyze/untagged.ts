// Functions that have no tag, and are expanded because a call or the option `packages` asks for it.
import type * as t from "@babel/types";
import { memoized } from "../base/memo";
import { MOST_NODES } from "../policy/packages";
import { parentOf } from "../syntax/annotations";
import { isCall, isFunction, isLambda, isMember, isTypeOnly, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { variableAt, walk } from "../syntax/walk";
import type { InlineFunction } from "./inline-functions";
import { markableOf } from "./markable";

/** The expression that a variable is given in its declaration, if it never gets another value. */
export function onlyValueOf(variable: Variable): t.Expression | undefined {
  const isFixed = variable.kind === "var" ? variable.isSetOnce : !variable.isWritten;
  const declarator = isFixed && !variable.isVolatile && !variable.isProperty && variable.declarations[0];
  const parent = declarator ? parentOf(declarator) : undefined;
  if (parent?.type !== "VariableDeclarator" || parent.id !== declarator) return undefined;
  const { kind } = parentOf(parent) as t.VariableDeclaration;
  return (!kind.includes("using") && parent.init) || undefined;
}

const madeFor = memoized((_module: Module) => new Map<t.Node, InlineFunction | undefined>());

/** Gives the same object each time. */
export function untaggedFunction(node: t.Function, module: Module): InlineFunction | undefined {
  const made = madeFor(module);
  if (!made.has(node)) {
    const markable = markableOf(node, false);
    made.set(node, markable && { ...markable, node, module, tagged: new Map(), reified: [], isInferred: true });
  }
  return made.get(node);
}

/** The function that a variable always holds, or that follows `export default`. */
export function functionHeldBy(holder: Variable | t.Node): t.Function | undefined {
  if (!(holder instanceof Variable)) return isFunction(holder) ? holder : undefined;
  if (holder.kind === "function") {
    const declaration = parentOf(holder.declarations[0]);
    const isFixed = !holder.isWritten && !holder.isVolatile && !holder.isProperty;
    return isFixed && declaration?.type === "FunctionDeclaration" ? declaration : undefined;
  }
  const value = onlyValueOf(holder);
  return isLambda(value) ? value : undefined;
}

/** Whether `"*"` takes a function, or the one that a call makes. The parameters of the functions that it returns count as its own. */
export const isSmall = memoized((fn: t.Function | t.CallExpression): boolean => {
  let nodes = 0;
  let callsParameter = false;
  walk(fn, (node) => {
    if (isTypeOnly(node) || ++nodes > MOST_NODES.callingParameter) return false;
    if (!isCall(node)) return true;
    const isIndirect = isMember(node.callee) && /^(?:call|apply)$/.test(memberName(node.callee) ?? "");
    callsParameter ||=
      variableAt(isIndirect ? (node.callee as t.MemberExpression).object : node.callee)?.kind === "param";
    return true;
  });
  return (
    !(isFunction(fn) && (fn.async || fn.generator)) &&
    nodes <= MOST_NODES[callsParameter ? "callingParameter" : "plain"]
  );
});

/** Whether a function can be expanded only where something asks for it. */
export function isUntagged(node: t.Node, module: Module): boolean {
  return isFunction(node) && !!untaggedFunction(node, module);
}
