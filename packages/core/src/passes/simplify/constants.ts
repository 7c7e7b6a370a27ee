// Constants choose the branch: `const DEBUG = false; if (DEBUG) a(); switch ("b") { case "b": b(); }`  →  `b();`
import type * as t from "@babel/types";
import { initializerOf } from "../../analyze/constants";
import { memo } from "../../base/memo";
import * as b from "../../ir/build";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { constantOf, type Constant } from "../../syntax/constant";
import { canDrop, lexicalVariablesOf } from "../../syntax/declared";
import { completes } from "../../syntax/flow";
import { mentions, morph, walkOwnCode } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";
import { branchOn, tagOf, valueWith } from "./tags";

function named(node: t.Node): Constant {
  const value = initializerOf(node);
  return value && constantOf(value);
}

const DECIDED_BY: Record<string, string | undefined> = {
  IfStatement: "test",
  ConditionalExpression: "test",
  LogicalExpression: "left",
  SwitchStatement: "discriminant",
};

/** Writes out a condition that `const`s decide, for the rules that fold branches. */
export function foldConstant(node: t.Node): t.Node | undefined {
  const key = DECIDED_BY[node.type];
  const test = key && isFromExpansion(node) ? (node as unknown as Record<string, t.Node>)[key] : undefined;
  const known = test && test.type !== "LogicalExpression" && constantOf(test, named);
  if (!known || constantOf(test)) return undefined;
  const { value } = known;
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  return { ...node, [key!]: value === undefined ? b.undefinedValue() : b.literal(value) };
}

/** The cases with statements that run for a value, if its tests are constants. */
function casesFor({ cases }: t.SwitchStatement, given: Constant): t.SwitchCase[] | undefined {
  const labels = cases.map(({ test }) => test && constantOf(test, named));
  const match = labels.findIndex((label, index) => cases[index].test && (!label || label.value === given?.value));
  if (!given || (match >= 0 && !labels[match])) return undefined;
  const entry = match >= 0 ? match : cases.findIndex(({ test }) => !test);
  const rest = entry < 0 ? [] : cases.slice(entry).filter(({ consequent }) => consequent.length > 0);
  return rest.slice(0, rest.findIndex(({ consequent }) => !consequent.every(completes)) + 1 || undefined);
}

const statementsOf = (cases: t.SwitchCase[]): t.Statement[] => cases.flatMap(({ consequent }) => consequent);

/** A `switch` on a constant becomes its case. One that a tag decides becomes tests of the tag, which can be threaded. */
export function foldSwitch(node: t.SwitchStatement): t.Statement | undefined {
  const { discriminant, target } = node;
  const tag = tagOf(discriminant);
  if (!tag && !(isFromExpansion(node) && constantOf(discriminant))) return undefined;
  const runs = new Map<t.SwitchCase | undefined, { cases: t.SwitchCase[]; values: number[] }>();
  for (const value of tag?.tags ?? [0]) {
    const cases = casesFor(node, tag ? valueWith(discriminant, tag, value) : constantOf(discriminant));
    if (!cases) return undefined;
    memo(runs, cases[0], () => ({ cases, values: [] })).values.push(value);
  }
  const taken = [...runs.values()].flatMap(({ cases }) => cases);
  if (new Set(taken).size < taken.length || !canDrop(node)) return undefined;
  const arms = [];
  for (const { cases, values } of runs.values()) {
    const body = b.block(statementsOf(cases));
    const others = statementsOf(node.cases.filter((branch) => !cases.includes(branch)));
    if (mentions(body, lexicalVariablesOf(others))) return undefined;
    arms.push({ body, values });
  }
  const block = b.block([branchOn(tag!, arms)], target);
  // Only a jump that we made is simplified further.
  walkOwnCode(block, (inner) => {
    if (inner.type === "BreakStatement" && inner.jumpsTo === target)
      morph(inner, setInlinedAt(b.breakTo(target!), inlinedAtOf(inner)));
  });
  return block;
}
