// Where a tag alone does not decide a branch, each store gets a copy of the test, and jumps by it:
//
//   if (c) { x = a; tag = 0; } else tag = 1; if (tag === 0 || NONE.some) f(tag === 0 ? x : NONE.value); else g();
//   →  done: { otherwise: { if (c) value = a; else { if (!NONE.some) break otherwise; value = NONE.value; } f(value); break done; } g(); }
//
// The choice that the arm starts with is copied too. A JIT then sees that the path through `NONE.value` never ran, and
// compiles the rest as if it were not there.
import type * as t from "@babel/types";
import * as b from "../../../ir/build";
import type { DefUseInfo } from "../../../ir/def-use";
import { inheritInlinedAt } from "../../../ir/inlined-at";
import { copyLiteral } from "../../../syntax/constant";
import { morph, replaceChildren, someNode } from "../../../syntax/walk";
import { newPart } from "../scalars/parts";
import { replace } from "../scalars/rewrite";
import { tagOf, valueWith } from "../tags";
import type { Junction } from "./exits";
import { leadingChoice } from "./leading";

const MOST_COPIES = 4;
const MOST_COPIED_NODES = 32;

const PLAIN =
  /^(?:Identifier|(?:Numeric|String|Boolean|Null)Literal|(?:Unary|Binary|Logical|Conditional|Member)Expression)$/;

function canCopy(root: t.Node): boolean {
  let size = 0;
  return !someNode(root, (node) => ++size > MOST_COPIED_NODES || !PLAIN.test(node.type));
}

function copyOf(node: t.Node): t.Expression {
  const copy = copyLiteral(node as t.Expression);
  replaceChildren(copy, copyOf);
  return copy;
}

/** Conditions that all hold just if a test has that truth, in the order in which they run. */
function conditionsFor(test: t.Expression, truth: boolean): t.Expression[] {
  if (test.type === "UnaryExpression" && test.operator === "!") return conditionsFor(test.argument, !truth);
  if (test.type === "LogicalExpression" && test.operator === (truth ? "&&" : "||"))
    return [...conditionsFor(test.left, truth), ...conditionsFor(test.right, truth)];
  return [truth ? test : b.not(test)];
}

export function copyTests({ first, exits, branch, tag }: Junction, defUse: DefUseInfo): t.Statement[] | undefined {
  if (exits.length < 2 || exits.length > MOST_COPIES || !exits.every(({ isOpen }) => isOpen)) return undefined;
  const values = exits.flatMap(({ value }) => value ?? tag.tags!);
  const plans = [true, false]
    .map((truth) => {
      const [condition, ...later] = conditionsFor(branch.test, truth);
      return { truth, condition, later, outcomes: values.map((value) => valueWith(condition, tag, value)) };
    })
    .filter(({ condition, outcomes }) => new Set(outcomes.map((it) => !!it?.value)).size > 1 && canCopy(condition));
  // Whatever the tag does not decide belongs in the copies.
  const plan = plans.find(({ outcomes }) => !outcomes.every(Boolean)) ?? plans[0];
  if (!plan) return undefined;

  const arms = [branch.consequent, branch.alternate ?? b.block([])].map((arm) => inheritInlinedAt(arm, branch));
  const [taken, other] = plan.truth ? arms : arms.reverse();
  const [done, otherwise] = [{ name: "done" }, { name: "otherwise" }];
  const leaveUnless = (condition: t.Expression): t.Statement =>
    inheritInlinedAt(b.ifElse(b.not(condition), b.breakTo(otherwise)), branch);
  const rest = b.block([...plan.later.map(leaveUnless), taken]);
  const choice = leadingChoice(defUse, rest);
  const value = choice && tagOf(choice) === tag && canCopy(choice) ? newPart("value", "let") : undefined;
  for (const { node } of exits) {
    const stores = value ? [b.statement(b.assign(b.reference(value), copyOf(choice!)))] : [];
    morph(node, b.block([{ ...node }, leaveUnless(copyOf(plan.condition)), ...stores]));
  }
  if (value) replace(choice!, b.reference(value));
  const threaded = b.block([b.block([first, rest, b.breakTo(done)], otherwise), other], done);
  return [...(value ? [b.declare(value)] : []), threaded].map((node) => inheritInlinedAt(node, first));
}
