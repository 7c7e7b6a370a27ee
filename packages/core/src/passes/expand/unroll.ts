// A loop over a known list of lambdas becomes one copy of its body for each, so that each call can be pasted:
//
//   for (const step of ‹[f, g]›) x = step(x);  →  x = ‹f›(x); x = ‹g›(x);
import type * as t from "@babel/types";
import { isWriteTarget } from "../../analyze/facts";
import { callsItems } from "../../analyze/lambda-places";
import * as b from "../../ir/build";
import { canDrop } from "../../syntax/declared";
import { contains, isMember, runsLater } from "../../syntax/kinds";
import { someAround } from "../../syntax/uses";
import type { Target, Variable } from "../../syntax/variable";
import { someNode, variableAt } from "../../syntax/walk";
import { bind } from "./bindings";
import { Frame, type Context, type Value } from "./context";
import { copyStatement } from "./copy";
import { mayFollow } from "./follow";
import { constantAt, isKnown, itemsAt, numberValue } from "./known";
import { checkGrowth } from "./paste";

const MOST_TURNS = 32;

type Unrollable = t.ForOfStatement | t.ForStatement;

function enterTurn(cx: Context, node: Unrollable): Context {
  const frame = new Frame(node, cx.frame.module, cx.frame);
  frame.home = cx.home;
  return { ...cx, frame };
}

/** One copy of a loop's body, after the statements that `begin` gives. `break` leaves the block of `loop`. */
export function copyTurn(
  cx: Context,
  node: Unrollable,
  loop: Target,
  begin: (turn: Context) => t.Statement[],
): t.BlockStatement {
  checkGrowth(cx);
  const turn = enterTurn(cx, node);
  const step = { name: "step" };
  turn.frame.exits.set(node.target!, { breakTo: loop, continueByLeaving: step });
  const first = begin(turn);
  const body = copyStatement(turn, node.body);
  return b.block([...first, body.type === "BlockStatement" ? b.block(body.body, body.target) : body], step);
}

function unroll<T>(
  cx: Context,
  node: Unrollable,
  items: T[],
  begin: (turn: Context, item: T, out: t.Statement[]) => void,
): t.Statement | undefined {
  const mayRepeat = cx.frame.activation.paste || canDrop(node.body);
  if (items.length > MOST_TURNS || cx.depth === 0 || !mayRepeat || !mayFollow(cx, node)) return undefined;
  const loop = { name: node.target!.name };
  const turns = items.map((item) =>
    copyTurn(cx, node, loop, (turn) => {
      const out: t.Statement[] = [];
      begin(turn, item, out);
      return out;
    }),
  );
  return b.block(turns, loop);
}

export function unrollForOf(cx: Context, node: t.ForOfStatement, items: Value[]): t.Statement | undefined {
  const { left } = node;
  const kind = left.type === "VariableDeclaration" ? left.kind : undefined;
  if ((kind !== "const" && kind !== "let") || !(items.some(isKnown) || callsItems(node.right))) return undefined;
  const { id } = (left as t.VariableDeclaration).declarations[0];
  return unroll(cx, node, items, (turn, item, out) => bind(turn, id, item, out, kind));
}

/** Whether a variable of a loop's head has one value for the whole of each turn, and none that is seen afterwards. */
function isFixedInTurn(node: t.ForStatement, variable: Variable | undefined): variable is Variable {
  if (!variable || variable.isVolatile || variable.isTopLevel || variable.needsName) return false;
  if (variable.declarations.length > 1 || (variable.kind === "const" && variable.isWritten)) return false;
  return variable.references.every((use) => {
    if (!contains(node, use) || use.mayBeInTdz) return false;
    if (variable.kind === "var" && someAround(use, runsLater, node)) return false;
    return !isWriteTarget(use) || contains(node.update!, use);
  });
}

/** The counter of `i++`, `i--`, `i += n` or `i -= n`, and what is added to it. */
function strideOf(update: t.Node): [Variable | undefined, number] | undefined {
  if (update.type === "UpdateExpression") return [variableAt(update.argument), update.operator === "++" ? 1 : -1];
  if (update.type !== "AssignmentExpression" || update.right.type !== "NumericLiteral") return undefined;
  const sign = { "+=": 1, "-=": -1 }[update.operator];
  return sign === undefined ? undefined : [variableAt(update.left), sign * update.right.value];
}

/** The values of the head's variables in each turn, if they are all constants. It stops one past the limit. */
function turnsOf(cx: Context, node: t.ForStatement): Map<Variable, Value>[] | undefined {
  const { init, test, update } = node;
  const [counter, stride] = (update && strideOf(update)) ?? [];
  if (init?.type !== "VariableDeclaration" || !test || !counter) return undefined;
  const probe = enterTurn(cx, node);
  const { values } = probe.frame;
  let count: number | undefined;
  for (const declarator of init.declarations) {
    const variable = variableAt(declarator.id);
    const start = declarator.init && constantAt(probe, declarator.init)?.value;
    if (!Number.isSafeInteger(start) || !isFixedInTurn(node, variable)) return undefined;
    values.set(variable, numberValue(start as number));
    if (variable === counter) count = start as number;
  }
  const turns: Map<Variable, Value>[] = [];
  for (; count !== undefined && Number.isSafeInteger(count); count += stride!) {
    values.set(counter, numberValue(count));
    const goesOn = constantAt(probe, test);
    if (!goesOn) break;
    if (!goesOn.value || turns.length > MOST_TURNS) return turns;
    turns.push(new Map(values));
  }
  return undefined;
}

/** For `for (let i = 0; i < steps.length; i++) … steps[i] …`, in either direction. */
export function unrollFor(cx: Context, node: t.ForStatement): t.Statement | undefined {
  const indexesList = (inner: t.Node): boolean => isMember(inner) && inner.computed && !!itemsAt(cx, inner.object);
  const turns = cx.frame.activation.paste && turnsOf(cx, node);
  if (!turns || !someNode(node.body, indexesList)) return undefined;
  return unroll(cx, node, turns, ({ frame }, values) => values.forEach((value, name) => frame.values.set(name, value)));
}
