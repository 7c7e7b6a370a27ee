// Whether a lambda may change an object or a list that it closes over. Following finds a write only in the branches that
// it copies, which is not enough for a made function: another call of it may take another branch.
import type * as t from "@babel/types";
import { isDeleted, isUsedAsReference, isWriteTarget } from "../../analyze/facts";
import { isApplied, isIteratedHere, isTestedOnly } from "../../analyze/roles";
import { parentOf } from "../../syntax/annotations";
import { isCall, isMember } from "../../syntax/kinds";
import { accessOn } from "../../syntax/uses";
import { someNode } from "../../syntax/walk";
import { lacks } from "./aggregates";
import type { Aggregate, Context, Value } from "./context";
import { itemOf, keyAt, knownAt, mayUseReceiver } from "./known";

/** Whether the place of `node` takes the items out of it, and does not keep it. */
function isTakenApart(cx: Context, node: t.Node): boolean {
  const user = parentOf(node)!;
  if (user.type === "VariableDeclarator") return user.id.type !== "Identifier";
  if (!isCall(user)) return user.type === "SpreadElement" || isIteratedHere(node);
  const applied = isMember(user.callee) && user.arguments[1] === node ? user.callee.object : undefined;
  return !!applied && isApplied(applied) && knownAt(cx, applied)?.kind !== "aggregate";
}

function isOnlyRead(cx: Context, node: t.Node, whole: Aggregate): boolean {
  const all = [...whole.items.values()];
  const access = accessOn(node);
  if (!access) return isTestedOnly(node) || (isTakenApart(cx, node) && all.every(({ kind }) => kind !== "aggregate"));
  if (isWriteTarget(access) || isDeleted(access)) return false;
  const key = keyAt(cx, access);
  return (key === undefined ? all : [itemOf(whole, key)]).every((item) => {
    if (isUsedAsReference(access)) return item ? !mayUseReceiver(item) : lacks(whole, key);
    return item?.kind !== "aggregate" || isOnlyRead(cx, access, item);
  });
}

export function mayKeepState(start: Value): boolean {
  const reached = new Set([start]);
  for (const value of reached) {
    if (value.kind === "aggregate") for (const item of value.items.values()) reached.add(item);
    else if (value.kind === "either") reached.add(value.fallback);
    if (value.kind !== "closure") continue;
    const mayChange = (node: t.Node): boolean => {
      const held = node.type === "Identifier" ? knownAt(value.cx, node) : undefined;
      if (held) reached.add(held);
      return held?.kind === "aggregate" && !isOnlyRead(value.cx, node, held);
    };
    if (someNode(value.node, mayChange)) return true;
  }
  return false;
}
