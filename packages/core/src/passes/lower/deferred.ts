// `<p>{do { … }}</p>`  →  `<p>{(() => { … })()}</p>`: a later compiler may run this code later or again, so it stays here.
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { arrow, call } from "../../ir/build";
import { isImmutable } from "../../ir/effects";
import { suspends } from "../../syntax/flow";
import { isCall, isMember } from "../../syntax/kinds";
import { macroAt } from "../../syntax/macros";
import { replaceChildren, someOwnNode, variableAt, walkOwnCode } from "../../syntax/walk";
import type { Lowering } from "./lowering";
import { isBoundToPlace, wrapBlocks } from "./wrap";

/** A block that jumps or awaits cannot be in an arrow, and no compiler could have deferred it. */
function canWrapBlocks(place: t.Node): boolean {
  let canWrap = true;
  walkOwnCode(place, (node) => {
    canWrap &&= !isBoundToPlace(node);
    return node.type !== "DoExpression";
  });
  return canWrap;
}

/** Solid defers only what has a call or a property in it, which an expansion such as `count + 1` has lost. */
function looksConstant(value: t.Node): boolean {
  const mayChange = (node: t.Node): boolean => !!variableAt(node) && !isImmutable(variableAt(node)!);
  return someOwnNode(value, mayChange) && !someOwnNode(value, (node) => isCall(node) || isMember(node));
}

/** Makes an expansion that came down to a bare expression a call again, if `isMisread` says that this matters. */
function restoreCalls(holder: t.Node, isMisread: (value: t.Node) => boolean): void {
  replaceChildren(holder, (child) => {
    const inlinedAt = inlinedAtOf(child);
    const isExpansion = !!inlinedAt && inlinedAt !== inlinedAtOf(holder) && !suspends(child);
    return isExpansion && isMisread(child)
      ? setInlinedAt(call(arrow([], child as t.Expression), []), inlinedAt)
      : child;
  });
}

export function lowerDeferred(lowering: Lowering, place: t.Node): void {
  if (!canWrapBlocks(place)) return;
  wrapBlocks(lowering, place);
  const kind = macroAt(place)?.kind;
  // A macro such as Lingui's treats a name in another way than a call.
  if (kind === "text") restoreCalls("quasi" in place ? place.quasi : place, (value) => !isCall(value));
  else if (!kind) restoreCalls(place, looksConstant);
}
