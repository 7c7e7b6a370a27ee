// Functions that generated code shares, one of each name in a file.
import type * as t from "@babel/types";
import { setInlinedAt, type InlinedAt } from "../../ir/inlined-at";
import { parseSnippet } from "../../ir/snippet";
import { pastedVariable, type Variable } from "../../syntax/variable";
import { walk } from "../../syntax/walk";
import { memo } from "../../base/memo";
import type { Context } from "./context";

/** Parses the declaration of a function, and makes it declare `variable`. */
export function declareHelper(
  code: string,
  variable: Variable,
  free: (name: string) => Variable | undefined,
): t.Statement {
  const [declaration] = parseSnippet(code, free) as t.FunctionDeclaration[];
  const parsed = declaration.id!.variable;
  walk(declaration, (node) => {
    if (node.type === "Identifier" && node.variable === parsed) node.variable = variable;
  });
  return setInlinedAt(declaration, "checks");
}

export function sharedHelper(cx: Context, name: string, code: string, inlinedAt: InlinedAt = "checks"): Variable {
  return memo(cx.run.helpers, name, () => {
    const variable = pastedVariable(name, "function");
    const declaration = declareHelper(code, variable, () => undefined);
    return { variable, declaration: setInlinedAt(declaration, inlinedAt) };
  }).variable;
}
