// try/finally wrappers in a recursive evaluator.
import { nested, withVariable, type Context } from "./context";
import type { Term } from "./input";

function evaluate(term: Term, context: Context): number {
  const parts = term.parts;
  switch (term.kind) {
    case "number":
      return term.value;
    case "variable":
      return context.variables[term.value];
    case "add":
      return nested(context, () => (evaluate(parts[0], context) + evaluate(parts[1], context)) & 0xffff);
    case "let":
      return nested(context, () =>
        withVariable(context, evaluate(parts[0], context), () => evaluate(parts[1], context)),
      );
    case "if":
      return nested(context, () => evaluate(parts[evaluate(parts[0], context) & 1 ? 1 : 2], context));
  }
}

export function run(terms: Term[]): number {
  const context: Context = { depth: 0, variables: [] };
  let total = 0;
  for (const term of terms) total += evaluate(term, context);
  return total;
}
