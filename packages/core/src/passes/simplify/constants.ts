// Constants choose the branch: `const DEBUG = false; if (DEBUG) a(); switch ("b") { case "b": b(); }`  →  `b();`
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { isImmutable, isQuietRead } from "../../ir/effects";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { parentOf } from "../../syntax/annotations";
import { constantOf, type Constant } from "../../syntax/constant";
import { canDrop, lexicalVariablesOf } from "../../syntax/declared";
import { completes } from "../../syntax/flow";
import { isTypeOnly } from "../../syntax/kinds";
import { constValueOf } from "../../syntax/uses";
import { mentions, morph, variableAt, walkOwnCode } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";

function named(node: t.Node): Constant {
  const variable = variableAt(node);
  const source = variable?.foreign ?? variable?.original;
  const value = source && isQuietRead(node) && isImmutable(source) ? constValueOf(source) : undefined;
  // `declare const X = 1` only says what something else should have set.
  return value && !isTypeOnly(parentOf(parentOf(value)!)!) ? constantOf(value) : undefined;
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

/** The index of the case that is entered, or the number of cases if none is. */
function entryOf({ discriminant, cases }: t.SwitchStatement): number | undefined {
  const given = constantOf(discriminant);
  if (!given) return undefined;
  for (const [index, { test }] of cases.entries()) {
    const label = test && constantOf(test, named);
    if (test && !label) return undefined;
    if (label && label.value === given.value) return index;
  }
  const fallback = cases.findIndex(({ test }) => !test);
  return fallback < 0 ? cases.length : fallback;
}

export function foldSwitch(node: t.SwitchStatement): t.Statement | undefined {
  const entry = isFromExpansion(node) ? entryOf(node) : undefined;
  if (entry === undefined) return undefined;
  const exit = node.cases.findIndex(({ consequent }, index) => index >= entry && !consequent.every(completes));
  const taken = node.cases.slice(entry, exit < 0 ? undefined : exit + 1);
  const dropped = node.cases.filter((branch) => !taken.includes(branch)).flatMap(({ consequent }) => consequent);
  const block = b.block(
    taken.flatMap(({ consequent }) => consequent),
    node.target,
  );
  if (!dropped.every(canDrop) || mentions(block, lexicalVariablesOf(dropped))) return undefined;
  // Only a jump that we made is simplified further.
  walkOwnCode(block, (inner) => {
    if (inner.type === "BreakStatement" && inner.jumpsTo === node.target)
      morph(inner, setInlinedAt(b.breakTo(node.target!), inlinedAtOf(inner)));
  });
  return block;
}
