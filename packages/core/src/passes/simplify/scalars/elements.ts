// An element that a lambda does not take is still read, since that may run a getter. An array that is only read has none:
//
//   const xs = [1, ...more]; for (let i = 0; i < xs.length; i++) { xs[i]; f(); }  →  … { f(); }
import type * as t from "@babel/types";
import * as b from "../../../ir/build";
import type { DefUseInfo } from "../../../ir/def-use";
import { isImmutable, isQuietRead } from "../../../ir/effects";
import { isLiteral } from "../../../syntax/constant";
import { isMember } from "../../../syntax/kinds";
import type { Variable } from "../../../syntax/variable";
import { forEachChild, variableAt } from "../../../syntax/walk";
import { isFromExpansion } from "../expressions";
import { replace } from "./rewrite";
import { accessOf } from "./uses";

/** Whether a name is read quietly, and only code that the unit shows can reach its variable. */
function isLocal(node: t.Node): node is t.Identifier {
  const variable = variableAt(node);
  return isQuietRead(node) && !variable!.isTopLevel && !variable!.isVolatile && !variable!.isPinned;
}

function isPlainKey(defUse: DefUseInfo, key: t.Node): boolean {
  const usage = isLocal(key) && key.variable!.kind === "let" && defUse.of(key.variable!);
  return usage ? usage.countableStores === usage.writes.length + 1 : isLiteral(key);
}

/** The variable that a statement reads an element of, if it always holds an array literal. */
function arrayIn(defUse: DefUseInfo, statement: t.ExpressionStatement): Variable | undefined {
  const { object, property } = statement.expression as t.MemberExpression;
  if (!isFromExpansion(statement) || !isLocal(object) || !isPlainKey(defUse, property)) return undefined;
  const variable = object.variable!;
  const declarator = defUse.of(variable).declaration?.declarations.find(({ id }) => variableAt(id) === variable);
  const isSet = isImmutable(variable) && variable.kind !== "var";
  return isSet && declarator?.init?.type === "ArrayExpression" ? variable : undefined;
}

/** Gives whether it dropped any, which invalidates the def-use information. */
export function dropUnusedElements(defUse: DefUseInfo, root: t.Node): boolean {
  const plainReads = new Map(defUse.unusedElements.map((statement) => [arrayIn(defUse, statement), 0]));
  plainReads.delete(undefined);
  if (plainReads.size === 0) return false;
  const visit = (node: t.Node, user: t.Node, outer: t.Node): void => {
    const array = isMember(node) && accessOf(node, user, outer) === "read" ? variableAt(node.object) : undefined;
    if (plainReads.has(array)) plainReads.set(array, plainReads.get(array)! + 1);
    forEachChild(node, (child) => visit(child, node, user));
  };
  visit(root, root, root);
  const unseen = defUse.unusedElements.filter((statement) => {
    const array = arrayIn(defUse, statement);
    return array && plainReads.get(array) === defUse.of(array).reads.length;
  });
  for (const statement of unseen) replace(statement, b.block([]));
  return unseen.length > 0;
}
