// `outer.return(x)`  →  `do { return x }`, and likewise for the other jumps and for `boundary`.
import type * as t from "@babel/types";
import { variableOfParameter } from "../../analyze/inline-functions";
import { jumpOf } from "../../analyze/jumps";
import { jumps } from "../../diagnostics/texts/jumps";
import type { Call } from "../../syntax/annotations";
import { array, leave, literal, member, returnValue, statement, undefinedValue } from "../../ir/build";
import { targetOf } from "../../syntax/flow";
import { isLambda, parametersOf } from "../../syntax/kinds";
import { copyAwait } from "./awaited";
import { calleeOfClosure, closureOf } from "./closures";
import type { Context, Value } from "./context";
import { copy } from "./copy";
import { failure, reportFailure } from "./failure";
import { yieldFrom } from "./generators";
import { bailoutFor } from "./legality";
import { hold } from "./parameters";
import { enterCall, inlinedBlock, pasteBody } from "./paste";
import { jumpTo } from "./statements";
import { read } from "./values";

/** Runs all the arguments, and gives the first. */
export function firstArgument(cx: Context, args: t.Node[], out: t.Statement[]): t.Expression | undefined {
  const items = args.map((argument) => copy(cx, argument));
  if (args.some(({ type }) => type === "SpreadElement")) return member(array(items), literal(0));
  if (items.length < 2) return items[0];
  const first = hold(items[0], "value", out);
  out.push(...items.slice(1).map(statement));
  return read(cx, first, args[0]);
}

export function expandJump(cx: Context, node: Call, name: string): t.Expression {
  const { run, frame } = cx;
  run.noteChange();
  const jump = jumpOf(run.compilation, node, name, frame.module);
  if (!jump.ok) {
    if (frame.module !== run.root.module) run.report(cx, jump.text, node);
    return failure(cx, jump.text, node);
  }
  const loop = targetOf(jump.target);
  const holder = frame.find((outer) => (loop ? outer.exits.has(loop) : outer.node === jump.target))!;
  const bailout = run.bailouts.reasonFor(node);
  if (holder.home !== cx.home || holder.paste?.isOver || bailout) {
    const reason = bailout ?? jump.lambdas.map((lambda) => run.keptLambdas.get(lambda)).find(Boolean);
    return reportFailure(cx, jumps.notPasted(name, reason), node);
  }
  if (name === "outer.await" && node.arguments.length === 1) return copyAwait(cx, node.arguments[0], node);

  const out: t.Statement[] = [];
  const target = { name: "jump", node };
  const value = firstArgument(cx, node.arguments, out);
  let last: t.Statement;
  if (name === "outer.await") last = leave(target, { type: "AwaitExpression", argument: value ?? undefinedValue() });
  else if (name === "outer.yield") last = leave(target, yieldFrom(holder, value ?? undefinedValue()));
  else if (name === "outer.return") last = holder.paste ? leave(holder.paste.target, value) : returnValue(value);
  else {
    if (value) out.push(statement(value));
    last = jumpTo(cx, name === "outer.break" ? "BreakStatement" : "ContinueStatement", loop!);
  }
  return inlinedBlock(cx, target, [...out, { ...last, loc: node.loc }]);
}

type Exit = Value & { kind: "exit" };

export function expandExit(cx: Context, node: Call, exit: Exit, args: t.Node[]): t.Expression | undefined {
  if (exit.home !== cx.home || cx.run.bailouts.reasonFor(node)) return undefined;
  const out: t.Statement[] = [];
  const value = firstArgument(cx, args, out);
  return inlinedBlock(cx, { name: "jump", node }, [...out, { ...leave(exit.target, value), loc: node.loc }]);
}

export function expandBoundary(cx: Context, node: Call): t.Expression {
  cx.run.noteChange();
  const [lambda] = node.arguments;
  const out: t.Statement[] = [];
  const callee =
    isLambda(lambda) && node.arguments.length === 1 ? calleeOfClosure(closureOf(cx, lambda, out)) : undefined;
  const reason = callee && (cx.run.bailouts.reasonFor(node) ?? bailoutFor(cx, callee, node, "value"));
  if (!callee || reason) return reportFailure(cx, jumps.boundaryNeedsLambda(reason), node);
  if (!cx.inBodyOf) cx.run.boundaries.push(node);
  const target = { name: variableOfParameter(parametersOf(callee.node)[0])?.name ?? "boundary", node };
  const body = enterCall(cx, callee, { at: node, operands: [{ kind: "exit", target, home: cx.home }] }, out);
  body.frame.paste!.target = target;
  return { ...inlinedBlock(cx, target, out.concat(pasteBody(body))), loc: node.loc };
}
