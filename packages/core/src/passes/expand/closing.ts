// Leaving a loop early closes its generator. A jump out of the pasted body does the same, unless the body can go on.
import type * as t from "@babel/types";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import { isGenerated } from "../../ir/annotations";
import { jumpsOutOf } from "../../syntax/flow";
import { isFunction, isUsing } from "../../syntax/kinds";
import { forEachChild, someOwnNode } from "../../syntax/walk";

/** What stands between a `yield` and the top of its generator. */
interface Guards {
  hasCatch: boolean;
  /** A `try` or a `using`, which would see an exception of the loop's body. */
  seesExceptions: boolean;
  hasCleanUp: boolean;
  canGoOn: boolean;
}

export interface Closing {
  bailout?: Reason;
  /** The yields at which an exception of the loop's body must be kept from the generator. */
  guarded: Set<t.Node>;
}

export function analyseClosing(body: t.Node, yields: Set<t.Node>, delegations: t.Node[]): Closing {
  const closing: Closing = { guarded: new Set() };
  const withCleanUp = (guards: Guards): Guards => ({
    ...guards,
    hasCleanUp: true,
    canGoOn: guards.canGoOn || guards.hasCatch,
  });

  const visitTry = (node: t.TryStatement, outer: Guards): void => {
    const { block, handler, finalizer } = node;
    let guards = outer;
    if (finalizer) {
      guards = { ...withCleanUp(outer), seesExceptions: true };
      guards.canGoOn ||= jumpsOutOf(finalizer);
      if (someOwnNode(finalizer, (inner) => yields.has(inner) || delegations.includes(inner)))
        closing.bailout = reasons.yieldInFinally;
    }
    // The `catch` that we put around an inner loop's body only passes its exception on.
    visit(block, { ...guards, seesExceptions: true, hasCatch: guards.hasCatch || (!!handler && !isGenerated(node)) });
    if (handler) visit(handler, guards);
  };

  const visit = (node: t.Node, outer: Guards): void => {
    if (isFunction(node)) return void ("key" in node && visit(node.key, outer));
    if (node.type === "TryStatement") return visitTry(node, outer);
    if (delegations.includes(node) && (outer.hasCleanUp || outer.seesExceptions)) closing.bailout = reasons.delegates;
    if (yields.has(node) && outer.canGoOn) closing.bailout = reasons.yieldInFinally;
    if (yields.has(node) && outer.seesExceptions) closing.guarded.add(node);
    let guards = node.type === "ArrayPattern" ? withCleanUp(outer) : outer;
    forEachChild(node, (child) => {
      visit(child, node.type === "ForOfStatement" && child !== node.right ? withCleanUp(guards) : guards);
      // A resource is held from its own declarator on.
      if (isUsing(child) || isUsing(node)) guards = { ...withCleanUp(guards), seesExceptions: true };
    });
  };

  visit(body, { hasCatch: false, seesExceptions: false, hasCleanUp: false, canGoOn: false });
  return closing;
}
