import { below, listOf } from "../random";

export interface Term {
  kind: "number" | "variable" | "add" | "let" | "if";
  value: number;
  parts: Term[];
}

function term(depth: number, variables: number): Term {
  if (depth === 0) {
    return variables > 0 && below(2) === 0
      ? { kind: "variable", value: below(variables), parts: [] }
      : { kind: "number", value: below(100), parts: [] };
  }
  const kind = (["add", "let", "if"] as const)[below(3)];
  const parts = listOf(kind === "if" ? 3 : 2, (i) => term(depth - 1, kind === "let" ? variables + i : variables));
  return { kind, value: 0, parts };
}

// With ten times as many, waiting for memory hides the cost of the calls.
export const input: Term[] = listOf(10, () => term(7, 0));
