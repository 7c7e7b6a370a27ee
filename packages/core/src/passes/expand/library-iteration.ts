// A library's body is compiled with its caller's settings, which may take every iterable for an array.
// `[...new Set(xs)]` is then `[].concat(new Set(xs))`, so such code is pasted in a form that means the same either way.
import type * as t from "@babel/types";
import { parentOf } from "../../syntax/annotations";
import * as b from "../../ir/build";
import type { Module } from "../../syntax/module";
import { temporary, type Variable } from "../../syntax/variable";
import { someNode, variableAt } from "../../syntax/walk";
import type { Context } from "./context";
import { valueAfter } from "./paste";

/** Whether the file's compiler reads the subject of this loop or pattern by index. */
function isIndexed({ run: { compilation } }: Context, node: t.Node): boolean {
  const isLoop = node.type === "ForOfStatement" && !node.await;
  if (!isLoop && node.type !== "ArrayPattern") return false;
  return !!compilation.later[isLoop ? "indexesLoops" : "indexesPatterns"] || compilation.view.iteratesByIndex();
}

export function isReadByIndex(cx: Context, module: Module, root: t.Node): boolean {
  return module.source.fromLibrary && someNode(root, (node) => isIndexed(cx, node));
}

function isSurelyArray(node: t.Node): boolean {
  const variable = variableAt(node);
  const declaration = variable && !variable.isWritten ? variable.declarations[0] : undefined;
  const holder = declaration && parentOf(declaration);
  if (holder?.type === "RestElement") return parentOf(holder)!.type !== "ObjectPattern";
  return (holder?.type === "VariableDeclarator" ? holder.init : node)?.type === "ArrayExpression";
}

const iteratorMethodOf = (value: Variable): t.Expression =>
  b.member(b.reference(value), b.member(b.globalReference("Symbol"), "iterator"));

/** `Array.isArray(x) ? x : Array.from(x[Symbol.iterator] && x)`, which throws as a spread does if `x` is no iterable. */
function asArray(cx: Context, iterable: t.Expression): t.Expression {
  const items = temporary("items");
  const listed = b.callGlobal("Array", "from", [b.binary("&&", iteratorMethodOf(items), b.reference(items))]);
  const value = b.conditional(b.callGlobal("Array", "isArray", [b.reference(items)]), b.reference(items), listed);
  return valueAfter(cx, "items", [b.declare(items, iterable)], value);
}

/** `for (x of xs) …` as the calls of its iterator, which is closed if the body leaves the loop. */
function withIterator(loop: t.ForOfStatement): t.Statement {
  const [items, iterator] = [temporary("items"), temporary("iterator")];
  const [step, isOpen] = [temporary("step", "let"), temporary("isOpen", "let")];
  const setOpen = (to: boolean): t.Expression => b.assign(b.reference(isOpen), b.literal(to));
  const method = (name: string): t.Expression => b.member(b.reference(iterator), name);
  const { left, body, target, loc } = loop;
  const value = b.member(b.reference(step), "value");
  const take =
    left.type === "VariableDeclaration"
      ? b.declarePattern(left.kind, left.declarations[0].id, value)
      : b.statement(b.assign(left, value));
  const stepping: t.ForStatement = {
    type: "ForStatement",
    test: b.not(b.member(b.assign(b.reference(step), b.call(method("next"), [])), "done")),
    update: setOpen(false),
    body: b.block([b.statement(setOpen(true)), take, body]),
    target,
    loc,
  };
  const mustClose = b.binary("&&", b.reference(isOpen), method("return"));
  const close = b.ifElse(mustClose, b.statement(b.call(method("return"), [])));
  return b.block([
    b.declare(items, loop.right),
    b.declare(iterator, b.call(iteratorMethodOf(items), [])),
    b.declare(step),
    b.declare(isOpen, b.literal(false)),
    { type: "TryStatement", block: b.block([stepping]), finalizer: b.block([close]) },
  ]);
}

/**
 * Rewrites `out`, the copy of a node, if that is of a library. A spread costs little to rewrite, so that is done for any caller, since
 * the settings of a later compiler may be out of sight. Loops and patterns get here only if their call could not stay.
 */
export function keepIteration(cx: Context, source: t.Node, out: t.Node): t.Node {
  if (!cx.frame.module.source.fromLibrary) return out;
  if (source.type === "SpreadElement" && out.type === "SpreadElement") {
    const isIterated =
      parentOf(source)!.type !== "ObjectExpression" && variableAt(source.argument)?.name !== "arguments";
    if (isIterated && !isSurelyArray(source.argument)) out.argument = asArray(cx, out.argument);
  } else if (out.type === "VariableDeclarator") {
    if (out.init && isIndexed(cx, out.id)) out.init = asArray(cx, out.init);
  } else if (out.type === "ForOfStatement" && isIndexed(cx, out)) return withIterator(out);
  return out;
}
