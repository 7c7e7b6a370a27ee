// Functions that generated code shares, one of each name in a file.
import type * as t from "@babel/types";
import { setInlinedAt, type InlinedAt } from "../../ir/inlined-at";
import { parseSnippet } from "../../ir/snippet";
import { Variable } from "../../syntax/variable";
import { walk } from "../../syntax/walk";
import type { Context } from "./context";

export function helperVariable(name: string): Variable {
  return Object.assign(new Variable(name, "function"), { origin: "pasted" });
}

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
  const { helpers } = cx.run;
  if (!helpers.has(name)) {
    const variable = helperVariable(name);
    helpers.set(name, {
      variable,
      declaration: setInlinedAt(
        declareHelper(code, variable, () => undefined),
        inlinedAt,
      ),
    });
  }
  return helpers.get(name)!.variable;
}
