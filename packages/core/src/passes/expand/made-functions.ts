// The body of a made function repeats the call that made it (see analyze/made-functions.ts). That call must come down to
// a lambda with nothing to run before it. Otherwise the function has state of its own, or making it has effects.
import type * as t from "@babel/types";
import { reasons } from "../../diagnostics/texts/kept";
import { isImmutable } from "../../ir/effects";
import { isLiteral } from "../../syntax/constant";
import type { Context, Known } from "./context";
import { mayKeepState } from "./kept-state";
import { knownAt, mayUseReceiver } from "./known";
import { parentOf } from "../../syntax/annotations";
import { isCall, isMember, memberName } from "../../syntax/kinds";
import { someNode } from "../../syntax/walk";
import type { Run } from "./run";

/** What became of one such call. Its steps grow if one of its lambdas has to be made after all. */
export interface Making {
  cx: Context;
  steps: t.Statement[];
  result: Known | t.Expression;
}

function doesNothing(step: t.Statement): boolean {
  if (step.type === "BlockStatement") return step.body.every(doesNothing);
  const isFixed = (value: t.Node | null | undefined): boolean =>
    !!value && (isLiteral(value) || (value.type === "Identifier" && isImmutable(value.variable!)));
  const isAlias = ({ id, init }: t.VariableDeclarator): boolean =>
    id.type === "Identifier" && isFixed(id) && isFixed(init);
  return step.type === "VariableDeclaration" && step.declarations.every(isAlias);
}

/** Whether a function could tell its receiver. One that only hands it to lambdas which ignore it cannot. */
function needsReceiver(result: Known): boolean {
  if (result.kind !== "closure" || !mayUseReceiver(result)) return mayUseReceiver(result);
  const isHandedOn = (self: t.Node): boolean => {
    const call = parentOf(self);
    const callee = isCall(call) && call.arguments[0] === self && isMember(call.callee) ? call.callee : undefined;
    const called = callee && /^(?:apply|call)$/.test(memberName(callee) ?? "") && knownAt(result.cx, callee.object);
    return !!called && (called.kind === "closure" || called.kind === "function") && !mayUseReceiver(called);
  };
  return someNode(result.node, (node) => node.type === "ThisExpression" && !isHandedOn(node));
}

export function checkMakings({ makings, bailouts }: Run): void {
  for (const { cx, steps, result } of makings)
    if ("type" in result || !steps.every(doesNothing) || needsReceiver(result) || mayKeepState(result))
      bailouts.bailOut(cx.inBodyOf, reasons.madeWithState);
}
