// `outer.return(x)` with an error  →  `(() => { throw new Error("…"); })()`, since tsc and webpack emit despite errors.
import type * as t from "@babel/types";
import type { Text } from "../../diagnostics/catalogue";
import { ranWithError } from "../../diagnostics/texts/input";
import { arrow, block, call, throwError } from "../../ir/build";
import type { Context } from "./context";

/** Stands for an expression whose error is reported elsewhere. */
export function failure(cx: Context, text: Text, at: t.Node): t.Expression {
  cx.run.noteChange();
  const thrown = { ...throwError("Error", ranWithError(text)), loc: at.loc };
  return { ...call(arrow([], block([thrown])), []), loc: at.loc };
}

/** Reports an expression that cannot be compiled, and gives the code that stands for it. */
export function reportFailure(cx: Context, text: Text, at: t.Node): t.Expression {
  cx.run.report(cx, text, at);
  return failure(cx, text, at);
}
