// Declarations and jumps. In a pasted function, `var x = 1` becomes `x = 1` and `return` leaves the block.
import type * as t from "@babel/types";
import { inlineFunctionsOf, type InlineFunction } from "../../analyze/inline-functions";
import { assign, block, breakTo, sequence, statement } from "../../ir/build";
import { contains, isTypeOnly } from "../../syntax/kinds";
import type { Module } from "../../syntax/module";
import type { Target } from "../../syntax/variable";
import { morph } from "../../syntax/walk";
import { memoized } from "../../base/memo";
import type { Context } from "./context";
import { copy, copyStatement, copyWith, dropTypes, shell } from "./copy";
import { keepIteration } from "./library-iteration";
import { marksAfter } from "./marking";
import { variableOf } from "./values";
import { lexicalVariablesOf } from "../../syntax/declared";
import { completes } from "../../syntax/flow";
import { followDeclaration } from "./bindings";
import { copySwitch } from "./branches";
import { leaveWith } from "./results";
import { unrollFor } from "./unroll";

/** The statements that declare an unexported inline function and nothing else. */
const removableIn = memoized((module: Module): Map<t.Node, InlineFunction> => {
  const removable = new Map<t.Node, InlineFunction>();
  for (const fn of inlineFunctionsOf(module).all) {
    if (!fn.variable || fn.variable.isExported || fn.variable.isPinned) continue;
    // A namespace with nothing in it is not made at all.
    if (fn.variable.scope!.type === "TSModuleBlock") continue;
    for (const node of fn.commented) {
      if (node.type !== "VariableDeclaration" || node.declarations.length === 1) removable.set(node, fn);
    }
  }
  return removable;
});

/** Copies a declaration of an inline function only if something turns out to need the function. */
export function copyOnDemand(cx: Context, node: t.Statement, make = copyStatement): t.Statement {
  const fn = removableIn(cx.frame.module).get(node);
  if (!fn) return make(cx, node);
  const place = block([]);
  cx.run.copyIfWanted(variableOf(cx, fn.variable!), fn, () => morph(place, make(cx, node)));
  return place;
}

export function copyStatements(cx: Context, statements: t.Statement[]): t.Statement[] {
  const kept = cx.keepsTypes ? statements : statements.filter((node) => !isTypeOnly(node));
  const out: t.Statement[] = [];
  for (const [i, node] of kept.entries()) {
    for (const copied of followDeclaration(cx, node) ?? [copyOnDemand(cx, node), ...marksAfter(cx, node)])
      out.push(copied);
    // A known branch may end a pasted body early, and what cannot run then should make no lambdas.
    const mayEnd = node.type === "IfStatement" || node.type === "SwitchStatement" || node.type === "BlockStatement";
    if (mayEnd && cx.frame.activation.paste && !completes(out.at(-1)!) && isSelfContained(kept.slice(i + 1))) break;
  }
  return out;
}

/** Whether no other code uses what some statements declare. */
export function isSelfContained(statements: t.Statement[]): boolean {
  const isInside = (use: t.Node): boolean => statements.some((statement) => contains(statement, use));
  return [...lexicalVariablesOf(statements)].every((variable) => !variable || variable.references.every(isInside));
}

function isPastedVar(cx: Context, node: t.Node | null | undefined): node is t.VariableDeclaration {
  return node?.type === "VariableDeclaration" && node.kind === "var" && !!cx.frame.activation.paste;
}

export function copyPattern(cx: Context, pattern: t.Node): t.Expression {
  const out = copy(cx, pattern);
  dropTypes(out);
  return out;
}

function assignmentsOf(cx: Context, node: t.VariableDeclaration): t.Expression[] {
  return node.declarations.flatMap(({ id, init, loc }) =>
    init ? { ...assign(copyPattern(cx, id), copy(cx, init)), loc } : [],
  );
}

export function copyDeclaration(cx: Context, node: t.VariableDeclaration): t.Statement {
  return isPastedVar(cx, node) ? block(assignmentsOf(cx, node).map(statement)) : copyWith(cx, node);
}

export function openTarget(cx: Context, source: Target): Target {
  const target = { name: source.name };
  cx.frame.exits.set(source, { breakTo: target });
  return target;
}

export function copyLabeled(cx: Context, node: t.LabeledStatement): t.Statement {
  const target = node.target && openTarget(cx, node.target);
  const body = copyStatement(cx, node.body);
  return target ? block([body], target) : body;
}

/** `subject` replaces that of a `for…of`. */
export function copyBreakable(outer: Context, node: t.Loop | t.SwitchStatement, subject?: t.Expression): t.Statement {
  const unrolled = node.type === "ForStatement" && unrollFor(outer, node);
  if (unrolled) return unrolled;
  if (node.type === "SwitchStatement") return copySwitch(outer, node);
  const cx = outer.isInLoop ? outer : { ...outer, isInLoop: true };
  const target = openTarget(cx, node.target!);
  if (node.type === "ForStatement" && isPastedVar(cx, node.init)) {
    const assignments = assignmentsOf(cx, node.init);
    return copyWith(cx, node, { target, init: assignments.length > 0 ? sequence(assignments) : null });
  }
  const done = subject ? { target, right: subject } : { target };
  const finish = (loop: t.Statement): t.Statement => keepIteration(cx, node, loop) as t.Statement;
  if (!("left" in node) || !isPastedVar(cx, node.left)) return finish(copyWith(cx, node, done));
  const before = assignmentsOf(cx, node.left).map(statement);
  const left = copyPattern(cx, node.left.declarations[0].id) as t.Identifier;
  return block([...before, finish(copyWith(cx, node, { ...done, left }))]);
}

export function jumpTo(cx: Context, type: "BreakStatement" | "ContinueStatement", source: Target): t.Statement {
  const exits = cx.frame.find((frame) => frame.exits.has(source))!.exits.get(source)!;
  if (type === "ContinueStatement" && exits.continueByLeaving) return breakTo(exits.continueByLeaving);
  return { type, jumpsTo: exits.breakTo };
}

export function copyJump(cx: Context, node: t.BreakStatement | t.ContinueStatement): t.Statement {
  return { ...shell(cx, node), label: null, ...jumpTo(cx, node.type, node.jumpsTo!) } as t.Statement;
}

export function copyReturn(cx: Context, node: t.ReturnStatement): t.Statement {
  if (!cx.frame.activation.paste) return copyWith(cx, node);
  return leaveWith(cx, node.argument, (exit) => ({ ...shell(cx, node), ...exit }));
}
