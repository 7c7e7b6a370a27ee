// `const [x, y] = c ? [a, b] : [b, a];`  →  `let p, q; if (c) { p = a; q = b; } else { p = b; q = a; } const [x, y] = [p, q];`
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { completes, isLeave } from "../../syntax/flow";
import { temporary } from "../../syntax/variable";
import { morph, someOwnNode, walkOwnCode } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";
import { partsOf } from "./literals";

/** The expressions of which one gives the value of `node`. */
function outcomesOf(node: t.Expression): t.Expression[] {
  if (node.type === "ConditionalExpression") return [...outcomesOf(node.consequent), ...outcomesOf(node.alternate)];
  if (node.type !== "DoExpression" || completes(node.body)) return [node];
  // A `finally` may start on a second literal and abandon it, which would overwrite some parts of the first.
  if (someOwnNode(node, (inner) => inner.type === "TryStatement" && !!inner.finalizer)) return [node];
  const outcomes: t.Expression[] = [];
  walkOwnCode(node, (inner) => {
    if (isLeave(inner, node.body.target)) outcomes.push(...outcomesOf(inner.argument ?? b.undefinedValue()));
  });
  return outcomes;
}

/** The statements that replace a declaration which destructures one of several literals. */
export function splitChosenLiteral(node: t.Statement): t.Statement[] | undefined {
  if (node.type !== "VariableDeclaration" || node.declarations.length !== 1) return undefined;
  const [{ id, init }] = node.declarations;
  const keys = init && isFromExpansion(init) ? partsOf(id)?.map(([key]) => key) : undefined;
  if (!keys) return undefined;
  const outcomes = outcomesOf(init!);
  const fits = (outcome: t.Expression): boolean => {
    const parts = outcome.type === id.type.replace("Pattern", "Expression") ? partsOf(outcome) : undefined;
    // A `try` inside a part may start on another literal and abandon it, with the same effect.
    if (!parts || someOwnNode(outcome, ({ type }) => type === "TryStatement")) return false;
    return keys.every((key) => parts.some(([given]) => given === key));
  };
  if (outcomes.length < 2 || !outcomes.every(fits)) return undefined;

  const variables = new Map(keys.map((key) => [key, temporary("part", "let")]));
  for (const outcome of outcomes) {
    const steps = partsOf(outcome)!.map(([key, value]) => {
      const variable = variables.get(key);
      return b.statement(variable ? b.assign(b.reference(variable), value as t.Expression) : (value as t.Expression));
    });
    morph(outcome, setInlinedAt(b.valueBlock({ name: "parts" }, steps), inlinedAtOf(outcome)));
  }
  const partAt = (key: string): t.Expression => (variables.has(key) ? b.reference(variables.get(key)!) : b.literal(0));
  node.declarations[0].init = setInlinedAt(
    id.type === "ArrayPattern"
      ? b.array(id.elements.map((_, index) => partAt(String(index))))
      : b.object([...variables.keys()].map((key) => b.property(b.literal(key), partAt(key), false))),
    inlinedAtOf(init!),
  );
  const steps = [...[...variables.values()].map((variable) => b.declare(variable)), b.statement(init!)];
  return [...steps.map((step) => setInlinedAt(step, inlinedAtOf(node) ?? inlinedAtOf(init!))), node];
}
