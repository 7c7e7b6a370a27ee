// A callee is read before its arguments run. These need no saving: we take it that the arguments replace no built-in.
import type * as t from "@babel/types";
import { isCallee, accessOn } from "../syntax/uses";
import { memo } from "../base/memo";
import { isWriteTarget } from "./facts";
import { parentOf } from "../syntax/annotations";
import { isStandardGlobal } from "../ir/effects";
import { isFunction, isMember, memberName } from "../syntax/kinds";
import type { Reference, Variable } from "../syntax/variable";

function isPush(reference: Reference): boolean {
  const user = accessOn(reference);
  return !!user && memberName(user) === "push" && isCallee(user);
}

function isLength(reference: Reference): boolean {
  const user = accessOn(reference);
  return !!user && memberName(user) === "length";
}

/** The statement of `list` that holds a node, unless a function lies between them. */
function statementAround(node: t.Node, list: t.Node): t.Node | undefined {
  const parent = parentOf(node);
  return parent === list ? node : parent && !isFunction(parent) ? statementAround(parent, list) : undefined;
}

/** Whether a variable holds an array literal that nothing else sees until the last `push`. */
function isPrivateArray({ kind, isExported, isPinned, declarations, references }: Variable): boolean {
  const declarator = kind === "const" && !isExported && !isPinned ? parentOf(declarations[0]) : undefined;
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return false;
  if (declarator.init?.type !== "ArrayExpression") return false;
  const list = parentOf(parentOf(declarator)!)!;
  const lastPush = references.reduce(
    (end, use) => (isPush(use) ? Math.max(end, statementAround(use, list)?.end ?? Infinity) : end),
    0,
  );
  return references.every(
    (use) => isPush(use) || isLength(use) || (statementAround(use, list)?.start ?? -1) >= lastPush,
  );
}

/** Whether the file writes to a member of a built-in, or hands it to code that may, as `spyOn(Math, "random")` does. */
function mayBePatched({ references }: Variable): boolean {
  return references.some((use) => {
    const user = parentOf(use);
    // Our own helpers have no parents, and patch nothing.
    if (!user) return false;
    if (isMember(user)) return isWriteTarget(user);
    const isCalled = "callee" in user && user.callee === use;
    return !isCalled && user.type !== "BinaryExpression" && user.type !== "UnaryExpression";
  });
}

const verdicts = new WeakMap<Variable, boolean>();

export function isStableCallee(callee: t.Node): boolean {
  if (isStandardGlobal(callee) || (callee.type === "MemberExpression" && callee.isFixedExport)) return true;
  if (callee.type !== "MemberExpression" || callee.computed || callee.object.type !== "Identifier") return false;
  const { object } = callee;
  const isBuiltIn = isStandardGlobal(object) && object.name !== "globalThis" && object.name !== "undefined";
  const variable = isBuiltIn
    ? object.variable
    : memberName(callee) === "push" && !object.mayBeInTdz && object.variable?.original;
  if (!variable) return false;
  return memo(verdicts, variable, () =>
    isBuiltIn ? !mayBePatched(variable) : !variable.isTopLevel && isPrivateArray(variable),
  );
}
