// The calls by which code for ES5 copies `arguments` and spreads a list. Of a known list they give a known list.
import type * as t from "@babel/types";
import { onlyValueOf } from "../../analyze/untagged";
import { isMember, memberName } from "../../syntax/kinds";
import type { Module } from "../../syntax/module";
import { variableAt } from "../../syntax/walk";
import type { Context } from "./context";
import { itemsAt } from "./known";
import type { Operand } from "./parameters";

function isArrayFrom(callee: t.Node): boolean {
  const holder = isMember(callee) && memberName(callee) === "from" ? variableAt(callee.object) : undefined;
  return holder?.kind === "global" && holder.name === "Array";
}

/** TypeScript's helper, from tslib or as it writes it into a file. */
function isSpreadArray(callee: t.Node, module: Module): boolean {
  const variable = variableAt(callee);
  if (variable?.name !== "__spreadArray" || !variable.isTopLevel) return false;
  const value = onlyValueOf(variable);
  return value
    ? module.source.text.slice(value.start!, value.end!).startsWith("(this && this.__spreadArray) ||")
    : module.imports.get(variable)?.specifier === "tslib";
}

/** A list that nothing else holds, so that the helper may append to it. */
function freshOperands(cx: Context, node: t.Node): Operand[] | undefined {
  if (node.type !== "ArrayExpression") return operandsCopiedBy(cx, node);
  return node.elements.every((it) => it && it.type !== "SpreadElement") ? (node.elements as t.Node[]) : undefined;
}

/** The items of the array that `node` gives, if it is such a call in a package. */
export function operandsCopiedBy(cx: Context, node: t.Node): Operand[] | undefined {
  const { module } = cx.frame;
  if (node.type !== "CallExpression" || !module.source.package) return undefined;
  const [first, second, third, more] = node.arguments;
  if (isArrayFrom(node.callee)) return first && !second ? itemsAt(cx, first) : undefined;
  if (!second || more || (third && third.type !== "BooleanLiteral") || !isSpreadArray(node.callee, module))
    return undefined;
  const [head, tail] = [freshOperands(cx, first), itemsAt(cx, second)];
  return head && tail && [...head, ...tail];
}
