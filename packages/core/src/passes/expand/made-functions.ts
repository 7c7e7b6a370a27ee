// The body of a made function repeats the call that made it (see analyze/made-functions.ts). That call must come down to
// a lambda with nothing to run before it. Otherwise the function has state of its own, or making it has effects.
import type * as t from "@babel/types";
import { reasons } from "../../diagnostics/texts/kept";
import { isImmutable } from "../../ir/effects";
import { isLiteral } from "../../syntax/constant";
import type { Context, Known } from "./context";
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

export function checkMakings({ makings, bailouts }: Run): void {
  for (const { cx, steps, result } of makings)
    if ("type" in result || !steps.every(doesNothing)) bailouts.bailOut(cx.inBodyOf, reasons.madeWithState);
}
