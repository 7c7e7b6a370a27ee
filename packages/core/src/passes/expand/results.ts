// A known value leaves a pasted body that has one way out, at its end. The statements before it join those of the
// consumer, so that the variables which the value reads stay in scope:
//
//   add(a())(2)  →  do { const n = a(); leave do { leave 2 + n } }
import type * as t from "@babel/types";
import { isUsedAsReference, isWriteTarget } from "../../analyze/facts";
import * as b from "../../ir/build";
import { inheritInlinedAt } from "../../ir/inlined-at";
import type { Call, Member } from "../../syntax/annotations";
import { declaredBy } from "../../syntax/declared";
import { isLeave } from "../../syntax/flow";
import { isCall, isMember, isUsing } from "../../syntax/kinds";
import { someOwnNode } from "../../syntax/walk";
import type { Context, Known } from "./context";
import { copy } from "./copy";
import { follow } from "./follow";
import { isWorthFollowing, resultAt } from "./known";
import { valueAfter } from "./paste";
import { read } from "./values";

/** What a call gives, and what must run first. */
export interface Result {
  steps: t.Statement[];
  value: Known;
}

/** `return argument` in a pasted body. `mark` gives the leave its place in the source. */
export function leaveWith(
  cx: Context,
  argument: t.Node | null | undefined,
  mark: (exit: t.ReturnStatement) => t.ReturnStatement,
): t.Statement {
  const { target, returned } = cx.frame.activation.paste!;
  const steps: t.Statement[] = [];
  const value = argument && (returned ? follow(cx, argument, steps) : copy(cx, argument));
  if (!value || "type" in value) return mark(b.leave(target, value as t.Expression | undefined));
  const exit = mark(b.leave(target));
  returned!.push({ exit, value, cx });
  return b.block([...steps, exit]);
}

/** Whether a statement means the same in the block of the consumer. */
function canJoin(node: t.Statement): boolean {
  if (node.type !== "VariableDeclaration") return !node.type.endsWith("Declaration");
  return !isUsing(node) && !declaredBy(node).some(({ variable }) => variable!.isPinned);
}

function stepsBefore(statements: t.Statement[], exit: t.Statement): t.Statement[] | undefined {
  const [steps, last] = [statements.slice(0, -1), statements.at(-1)];
  if (!steps.every(canJoin)) return undefined;
  if (last === exit) return steps;
  const inner = last?.type === "BlockStatement" && !last.target ? stepsBefore(last.body, exit) : undefined;
  return inner && steps.concat(inner);
}

/** Offers the known value of `block`, a pasted body, to `follow`, or else gives each leave its value. */
export function settleResult(cx: Context, block: t.DoExpression): void {
  const paste = cx.frame.paste!;
  const returned = paste.returned ?? [];
  const steps = returned.length === 1 ? stepsBefore(block.body.body, returned[0].exit) : undefined;
  if (steps && !steps.some((step) => someOwnNode(step, (node) => isLeave(node, paste.target)))) {
    paste.isOver = true;
    cx.run.results.set(block, { steps: steps.map((step) => inheritInlinedAt(step, block)), value: returned[0].value });
  } else for (const { exit, value, cx } of returned) exit.argument = read(cx, value, cx.frame.node);
}

/** The call at the start of `make()(…)`, `make().key` or `make().key(…)`, if it may give a known value. */
function baseOf(cx: Context, node: Call | Member): t.Node | undefined {
  if (isMember(node) && (isWriteTarget(node) || isUsedAsReference(node))) return undefined;
  const first: t.Node = isCall(node) ? node.callee : node;
  let base = first;
  while (base.type === "MemberExpression") base = base.object;
  if (base.type !== "CallExpression" || resultAt(cx, base)) return undefined;
  return base === first || isWorthFollowing(cx, base) ? base : undefined;
}

/** Follows the call that `node` starts with, and then has `copyRest` copy `node` with the result at hand. */
export function afterBase(cx: Context, node: Call | Member, copyRest: (cx: Context) => t.Expression): t.Expression {
  const base = baseOf(cx, node);
  if (!base) return copyRest(cx);
  const steps: t.Statement[] = [];
  const result = follow(cx, base, steps);
  if (base === cx.frame.paste?.making) cx.run.makings.push({ cx, steps, result });
  const rest = copyRest({ ...cx, base: { node: base, frame: cx.frame, result } });
  if ("type" in result) return rest;
  const block = valueAfter({ ...cx, inlinedAt: cx.inlinedAt ?? result.cx.inlinedAt }, "result", steps, rest);
  const next = cx.run.results.get(rest);
  if (next) cx.run.results.set(block, { steps: steps.concat(next.steps), value: next.value });
  block.loc = node.loc;
  return block;
}
