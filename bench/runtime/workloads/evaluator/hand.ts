import type { Context } from "./context";
import type { Term } from "./input";

function evaluate(term: Term, context: Context): number {
  const parts = term.parts;
  switch (term.kind) {
    case "number":
      return term.value;
    case "variable":
      return context.variables[term.value];
    case "add":
      if (context.depth >= 200) throw new RangeError("too deep");
      context.depth++;
      try {
        return (evaluate(parts[0], context) + evaluate(parts[1], context)) & 0xffff;
      } finally {
        context.depth--;
      }
    case "let":
      if (context.depth >= 200) throw new RangeError("too deep");
      context.depth++;
      try {
        const value = evaluate(parts[0], context);
        context.variables.push(value);
        try {
          return evaluate(parts[1], context);
        } finally {
          context.variables.pop();
        }
      } finally {
        context.depth--;
      }
    case "if":
      if (context.depth >= 200) throw new RangeError("too deep");
      context.depth++;
      try {
        return evaluate(parts[evaluate(parts[0], context) & 1 ? 1 : 2], context);
      } finally {
        context.depth--;
      }
  }
}

export function run(terms: Term[]): number {
  const context: Context = { depth: 0, variables: [] };
  let total = 0;
  for (const term of terms) total += evaluate(term, context);
  return total;
}
