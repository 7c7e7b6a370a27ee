// `twice(x, (n) => n + 1)`  →  `do { const value = x; leave do { leave value + 1 } * 2 }`
import type * as t from "@babel/types";
import { setOwner } from "../syntax/annotations";
import { assign, declaration, declarator, declare, leave, reference, statement, valueBlock } from "../syntax/build";
import type { Target } from "../syntax/variable";
import { isSettledAfterAwait } from "./awaited";
import { openSite } from "./callee";
import { Frame, type Callee, type Context } from "./context";
import { copy, copyStatement } from "./copy";
import { bindParameters, hold, type Operand } from "./parameters";
import { copyOnDemand, copyStatements } from "./statements";
import { variableOf } from "./values";

export interface Invocation {
  /** The call, or the property access that runs an accessor. */
  at: t.Node;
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

export function checkGrowth(cx: Context): void {
  if (cx.run.pastedNodes > 2 * cx.run.project.options.maxExpansion + 1000) throw new Runaway(cx);
}

/** Runs the receiver, the arguments and the defaults. Gives the context for the body. */
export function enterCall(cx: Context, callee: Callee, invocation: Invocation, out: t.Statement[]): Context {
  const { fn, closure, node } = callee;
  const caller = fn ? openSite(cx, fn, invocation.at) : cx;
  if (cx.depth > 0) checkGrowth(caller);
  const frame = new Frame(node, callee.module, callee.parent);
  Object.assign(frame, { home: cx.home, caller: cx.frame, route: callee.route, types: callee.types, origin: "pasted" });
  frame.paste = { target: { name: fn?.name ?? closure?.record?.parameter ?? "block" }, closure };
  if (closure?.record) closure.record.copies++;

  const receiver = invocation.begin?.(caller, out);
  frame.paste.receiver = receiver && hold(receiver, "self", out);
  const { site, inBodyOf, keepsTypes } = closure?.cx ?? { site: caller.site, inBodyOf: caller.site, keepsTypes: false };
  const body: Context = { ...cx, frame, site, inBodyOf, keepsTypes, depth: cx.depth + 1 };
  bindParameters(caller, body, invocation.operands, out);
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

export function pasteBody(cx: Context): t.Statement[] {
  const node = cx.frame.node as t.Function;
  const { target } = cx.frame.paste!;
  if (node.body.type !== "BlockStatement") return [{ ...leave(target, copy(cx, node.body)), loc: node.body.loc }];
  const statements = node.body.body;
  const assigned = statements.filter((inner) => needsAssignment(cx, inner));
  const repeated = assigned
    .map(({ id }) => id!.variable!)
    .filter(({ kind, declarations }) => kind === "function" && declarations.length > 1);
  const variables = [...new Set([...(node.hoisted ?? []), ...repeated])];
  return [
    declaration(
      "let",
      variables.map((variable) => declarator(reference(variableOf(cx, variable)))),
    ),
    ...assigned.map((inner) => copyOnDemand(cx, inner, assignFunction)),
    ...copyStatements(
      cx,
      statements.filter((inner) => !needsAssignment(cx, inner)),
    ),
  ];
}

export function ownedBlock(cx: Context, target: Target, body: t.Statement[]): t.DoExpression {
  return setOwner(valueBlock(target, body), cx.site);
}

export function paste(cx: Context, callee: Callee, invocation: Invocation): t.DoExpression {
  const out: t.Statement[] = [];
  const body = enterCall(cx, callee, invocation, out);
  const result = ownedBlock(body, body.frame.paste!.target, out.concat(pasteBody(body)));
  result.loc = invocation.at.loc;
  result.isSettled = callee.node.async && isSettledAfterAwait(result);
  return result;
}
