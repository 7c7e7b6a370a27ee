// A function that ends in `return g(…)` hands on the promise or the generator of `g`, which can be pasted where it is used.
import type * as t from "@babel/types";
import { isUsing } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { someNode, someOwnNode } from "../syntax/walk";
import { inlineCallOf } from "./calls";
import { isJumpCall } from "./jumps";
import { perCompilation } from "./compilation";

/** The call whose result a function returns as its last act. */
export const tailCallOf = perCompilation(
  (compilation, fn: t.Function, module: Module): t.CallExpression | undefined => {
    const statements = fn.body.type === "BlockStatement" ? fn.body.body : undefined;
    const last = statements?.at(-1);
    const call = statements ? last?.type === "ReturnStatement" && last.argument : fn.body;
    if (!call || call.type !== "CallExpression" || fn.generator || statements?.some(isUsing)) return undefined;
    // What the call starts outlives the function, so nothing in it may jump to the function's end.
    return someNode(fn, (node) => isJumpCall(compilation, node, module)) ? undefined : call;
  },
);

/** Whether a function has one way out, and leaves nothing but variables to the block that takes its statements. */
function isStraight({ body }: t.Function): boolean {
  const isInTheWay = (node: t.Node): boolean =>
    /^(?:Function|Class|TSEnum)Declaration$/.test(node.type) ||
    someOwnNode(node, ({ type }) => type === "ReturnStatement");
  return body.type !== "BlockStatement" || !body.body.slice(0, -1).some(isInTheWay);
}

/** The tail call of a function, if it leads to an inline generator. */
export const generatorCallOf = perCompilation(
  (compilation, fn: t.Function, module: Module): t.CallExpression | undefined => {
    const call = fn.async ? undefined : tailCallOf(compilation, fn, module);
    const next = call && inlineCallOf(compilation, call, module)?.fn;
    if (!next || !isStraight(fn)) return undefined;
    const isGenerator = next.node.generator ? !next.node.async : generatorCallOf(compilation, next.node, next.module);
    return isGenerator ? call : undefined;
  },
  () => undefined,
);
