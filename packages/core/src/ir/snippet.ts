import type * as t from "@babel/types";
import { setParent } from "../syntax/annotations";
import { bind } from "../syntax/bind";
import { normalize } from "../syntax/normalize";
import { parseText } from "../syntax/parse";
import type { Variable } from "../syntax/variable";
import { walk } from "../syntax/walk";

/** Parses JavaScript that we wrote ourselves. `free` gives the variables for the names that it does not declare. */
export function parseSnippet(code: string, free: (name: string) => Variable | undefined): t.Statement[] {
  const file = parseText(code, "snippet.js", true);
  normalize(file.program);
  for (const variable of bind(file).variables) {
    variable.origin = "pasted";
    variable.isTopLevel = false;
  }
  walk(file, (node) => {
    setParent(node, undefined);
    node.loc = node.start = node.end = undefined;
    if (node.type === "UnaryExpression" && node.operator === "typeof" && node.argument.type === "Identifier")
      node.hasValueOperand = node.argument.variable!.kind !== "global" || !!free(node.argument.name);
    if (node.type === "Identifier" && node.variable?.kind === "global")
      node.variable = free(node.name) ?? node.variable;
    if (node.type === "LabeledStatement" && node.target) node.target.node = undefined;
  });
  return file.program.body;
}
