// `twice(x, (n) => n + 1)`  →  `do { const value = x; leave do { leave value + 1 } * 2 }`
import type * as t from "@babel/types";
import { tailCallOf } from "../../analyze/tail-calls";
import { setInlinedAt } from "../../ir/inlined-at";
import { parentOf } from "../../syntax/annotations";
import { assign, declaration, declarator, declare, leave, reference, statement, valueBlock } from "../../ir/build";
import { usesTypeMacro } from "../../syntax/macros";
import type { Target } from "../../syntax/variable";
import { someNode } from "../../syntax/walk";
import { copyAccess } from "./access";
import { isSettledAfterAwait } from "./awaited";
import { openInlinedCall } from "./callee";
import { Frame, type Callee, type Closure, type Context } from "./context";
import { copyStatement, shell } from "./copy";
import { closureJumps } from "./later-compilers";
import type { Use } from "./legality";
import { bindParameters, hold, type Operand } from "./parameters";
import { copyOnDemand, copyStatements } from "./statements";
import { stopFollowing, variableOf } from "./values";
import { leaveWith, settleResult } from "./results";
import { bindAccessors } from "./private-names";

export interface Invocation {
  /** The call, or the property access that runs an accessor. */
  at: t.Node;
  /** The context that `openInlinedCall` gave, if the call is open already. */
  caller?: Context;
  /** Runs what comes before the arguments, and gives the receiver if there is one. */
  begin?(cx: Context, out: t.Statement[]): t.Expression | undefined;
  operands: Operand[];
}

/** An expansion grew past what the estimate of its size could foresee. */
export class Runaway extends Error {
  constructor(readonly cx: Context) {
    super();
  }
}

/** Generators with several yields multiply each other. Past both of these, those whose fusion is optional stay calls. */
const MANY_YIELDS = 32;
const MANY_NODES = 2000;

export function checkGrowth(cx: Context): void {
  const { pastedNodes, pastedYields, compilation, bailouts } = cx.run;
  const { maxExpansion } = compilation.options;
  const isMultiplied = pastedNodes > maxExpansion || (pastedYields > MANY_YIELDS && pastedNodes > MANY_NODES);
  if (isMultiplied) bailouts.noteTooLarge(cx.inlinedAt);
  if (pastedNodes > 2 * maxExpansion + 1000) throw new Runaway(cx);
}

/** A followed lambda is pasted again only if a copy is at most this large, or this large if it is written at the call. */
const MOST_NODES_AGAIN = 150;
const MOST_NODES_AGAIN_AT_CALL = 2000;

function isTooLargeToRepeat(closure: Closure): boolean {
  let room = closure.record ? MOST_NODES_AGAIN_AT_CALL : MOST_NODES_AGAIN;
  return !!closure.pasted?.some((statement) => someNode(statement, () => --room < 0)) && !closureJumps(closure);
}

/** Runs the receiver, the arguments and the defaults. Gives the context for the body. */
export function enterCall(cx: Context, callee: Callee, invocation: Invocation, out: t.Statement[]): Context {
  const { fn, closure, node } = callee;
  const caller = invocation.caller ?? (fn ? openInlinedCall(cx, fn, invocation.at) : cx);
  if (cx.depth > 0) checkGrowth(caller);
  else if (closure?.isOptional) cx.run.pastedNodes = 0;
  cx.run.bailouts.noteOutcome(cx.inlinedAt, invocation.at, "expanded");
  const frame = new Frame(node, callee.module, callee.parent);
  Object.assign(frame, { home: cx.home, caller: cx.frame, route: callee.route, types: callee.types, origin: "pasted" });
  frame.paste = { target: { name: fn?.name ?? closure?.record?.parameter ?? "block" }, closure, making: fn?.making };
  if (closure?.record) closure.record.copies++;

  const given = invocation.begin?.(caller, out);
  const receiver = given && fn?.holder ? bindAccessors(caller, frame, fn, invocation.at, given, out) : given;
  frame.paste.receiver = receiver && hold(receiver, "self", out);
  const { inlinedAt, inBodyOf, keepsTypes } = closure?.cx ?? {
    inlinedAt: caller.inlinedAt,
    inBodyOf: caller.inlinedAt,
    keepsTypes: usesTypeMacro(callee.module, node),
  };
  const body: Context = { ...cx, frame, inlinedAt, inBodyOf, keepsTypes, depth: cx.depth + 1 };
  bindParameters(caller, body, invocation, out);
  return body;
}

/** In a block, a function declaration could clash with another, or in sloppy code leak out of it. */
function needsAssignment(cx: Context, node: t.Statement): node is t.FunctionDeclaration {
  return node.type === "FunctionDeclaration" && (!cx.isStrict || node.id!.variable!.declarations.length > 1);
}

function assignFunction(cx: Context, node: t.Node): t.Statement {
  const { id, ...rest } = copyStatement(cx, node) as t.FunctionDeclaration;
  const made: t.FunctionExpression = { ...rest, type: "FunctionExpression", givenName: id!.name };
  const variable = id!.variable!;
  return (node as t.FunctionDeclaration).id!.variable!.declarations.length > 1
    ? statement(assign(id!, made))
    : declare(variable, made);
}

function pasteStatements(cx: Context, statements: t.Statement[]): t.Statement[] {
  const node = cx.frame.node as t.Function;
  const assigned = statements.filter((inner) => needsAssignment(cx, inner));
  const repeated = assigned
    .map(({ id }) => id!.variable!)
    .filter(({ kind, declarations }) => kind === "function" && declarations.length > 1);
  const variables = [...new Set([...(node.hoisted ?? []), ...repeated])];
  const declarators = variables.map((variable) => declarator(reference(variableOf(cx, variable))));
  const functions = assigned.map((inner) => copyOnDemand(cx, inner, assignFunction));
  const others = statements.filter((inner) => !needsAssignment(cx, inner));
  return [declaration("let", declarators), ...functions, ...copyStatements(cx, others)];
}

export function pasteBody(cx: Context): t.Statement[] {
  const { body } = cx.frame.node as t.Function;
  if (body.type === "BlockStatement") return pasteStatements(cx, body.body);
  return [leaveWith(cx, body, (exit) => ({ ...exit, loc: body.loc }))];
}

/** All that runs before the tail call. */
export function pasteLeadIn(cx: Context): t.Statement[] {
  const { body } = cx.frame.node as t.Function;
  return body.type === "BlockStatement" ? pasteStatements(cx, body.body.slice(0, -1)) : [];
}

/** Whoever awaits a function awaits its tail call. */
function pasteAwaitedBody(cx: Context, tail: t.CallExpression): t.Statement[] {
  const statements = pasteLeadIn(cx);
  const last = leave(cx.frame.paste!.target, copyAccess(cx, tail, "awaited"));
  const written = parentOf(tail)!;
  statements.push(written.type === "ReturnStatement" ? { ...shell(cx, written), ...last } : { ...last, loc: tail.loc });
  return statements;
}

export function inlinedBlock(cx: Context, target: Target, body: t.Statement[]): t.DoExpression {
  return setInlinedAt(valueBlock(target, body), cx.inlinedAt);
}

/** A block that runs some statements and then gives a value. */
export function valueAfter(cx: Context, name: string, steps: t.Statement[], value: t.Expression): t.DoExpression {
  const target = { name };
  return inlinedBlock(cx, target, [...steps, leave(target, value)]);
}

export function paste(cx: Context, callee: Callee, invocation: Invocation, use: Use = "value"): t.DoExpression {
  const out: t.Statement[] = [];
  const body = enterCall(cx, callee, invocation, out);
  // The arguments may have pasted the same lambda, as in `f(f(x))`.
  if (callee.closure?.isOptional && isTooLargeToRepeat(callee.closure))
    return valueAfter(body, "block", out, stopFollowing(callee.closure));
  if (use === "followed") body.frame.paste!.returned = [];
  const last = use === "awaited" && tailCallOf(cx.run.compilation, callee.node, callee.module);
  const tail = last && cx.run.bailouts.mayFuse(body.inlinedAt, invocation.at) ? last : undefined;
  const statements = tail ? pasteAwaitedBody(body, tail) : pasteBody(body);
  const returned = tail && (statements.at(-1) as t.ReturnStatement).argument;
  const isAsync = callee.node.async || (returned?.type === "DoExpression" && returned.isSettled);
  const result = inlinedBlock(body, body.frame.paste!.target, out.concat(statements));
  result.loc = invocation.at.loc;
  settleResult(body, result);
  if (callee.closure) callee.closure.pasted = statements;
  result.isSettled = isAsync && isSettledAfterAwait(result);
  return result;
}
