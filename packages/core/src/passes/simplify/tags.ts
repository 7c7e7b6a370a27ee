// What scalar replacement leaves: tests of a tag whose outcome is known, and parts that nothing reads.
//
//   if (tag === 0) log(tag === 0 ? value : other);  →  if (tag === 0) log(value);
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { assignmentIn, type DefUseInfo } from "../../ir/def-use";
import { constantOf, shortCircuits, type Constant } from "../../syntax/constant";
import { completes, statementsIn } from "../../syntax/flow";
import { isField, isFunction, isLoop } from "../../syntax/kinds";
import { isDeferred } from "../../syntax/macros";
import type { Variable } from "../../syntax/variable";
import { forEachChild, variableAt, walk } from "../../syntax/walk";
import { replace } from "./scalars/rewrite";

/** The values that tags may have at a point, where that is fewer than all of theirs. */
type Known = Map<Variable, number[]>;

/** The value of an expression that has no effect once a tag has a value. */
export function valueWith(node: t.Node, tag: Variable, value: number): Constant {
  const named = (inner: t.Node): Constant => {
    if (inner.type !== "ConditionalExpression") return variableAt(inner) === tag ? { value } : undefined;
    const test = constantOf(inner.test, named);
    return test && constantOf(test.value ? inner.consequent : inner.alternate, named);
  };
  return constantOf(node, named);
}

/** The tag that an expression starts by testing. */
export function tagOf(node: t.Node): Variable | undefined {
  if (node.type === "ConditionalExpression") return tagOf(node.test);
  if (node.type === "UnaryExpression") return tagOf(node.argument);
  if (node.type === "LogicalExpression") return tagOf(node.left);
  if (node.type === "BinaryExpression")
    return tagOf(node.left) ?? (node.right.type === "ConditionalExpression" ? tagOf(node.right) : undefined);
  return variableAt(node)?.tags && variableAt(node);
}

export function hasTags({ usages }: DefUseInfo): boolean {
  for (const variable of usages.keys()) if (variable.tags) return true;
  return false;
}

function narrow(known: Known, test: t.Node, keeps: (value: unknown) => boolean): Known {
  const tag = tagOf(test);
  const isPossible = (value: number): boolean => {
    const outcome = valueWith(test, tag!, value);
    return !outcome || keeps(outcome.value);
  };
  return tag ? new Map(known).set(tag, (known.get(tag) ?? tag.tags!).filter(isPossible)) : known;
}

const when = (known: Known, test: t.Node, truth: boolean): Known => narrow(known, test, (value) => !!value === truth);

/** A tag is assigned only by statements of its own function. */
function forgetWritten(known: Known, root: t.Node): Known {
  if (known.size === 0) return known;
  const rest = new Map(known);
  walk(root, (node) => void (node.type === "AssignmentExpression" && rest.delete(variableAt(node.left)!)));
  return rest;
}

function after(known: Known, node: t.Statement): Known {
  const { left, right } = assignmentIn(node) ?? {};
  const tag = left && variableAt(left);
  if (tag?.tags && right?.type === "NumericLiteral") return new Map(known).set(tag, [right.value]);
  const exits = node.type === "IfStatement" && tagOf(node.test) && !completes(node.consequent);
  return forgetWritten(exits ? when(known, node.test, false) : known, node);
}

class Folder {
  hasChanged = false;

  /** Replaces an expression that has one value whichever the tag has. */
  private fold(node: t.Node, known: Known): boolean {
    const tag = tagOf(node);
    const [first, ...others] = tag ? (known.get(tag) ?? tag.tags!).map((value) => valueWith(node, tag, value)) : [];
    if (!first || first.value === undefined || !others.every((it) => it && Object.is(it.value, first.value)))
      return false;
    if (typeof first.value === "number" && !Number.isFinite(first.value)) return false;
    replace(node, b.literal(first.value));
    return (this.hasChanged = true);
  }

  private visitSwitch(node: t.SwitchStatement, known: Known): void {
    this.visit(node.discriminant, known);
    const inside = forgetWritten(known, node);
    const hasConstantTests = node.cases.every(({ test }) => !test || constantOf(test));
    for (const [index, branch] of node.cases.entries()) {
      const isEnteredOnce = index === 0 || !node.cases[index - 1].consequent.every(completes);
      const label = isEnteredOnce && hasConstantTests && branch.test && constantOf(branch.test);
      this.visit(branch, label ? narrow(inside, node.discriminant, (value) => value === label.value) : inside);
    }
  }

  visit(node: t.Node, known: Known): void {
    if (this.fold(node, known)) return;
    const statements = statementsIn(node);
    if (isFunction(node) || isField(node) || isDeferred(node))
      forEachChild(node, (child) => this.visit(child, new Map()));
    else if (statements) statements.reduce((here, inner) => (this.visit(inner, here), after(here, inner)), known);
    else if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
      this.visit(node.test, known);
      this.visit(node.consequent, when(known, node.test, true));
      if (node.alternate) this.visit(node.alternate, when(known, node.test, false));
    } else if (node.type === "LogicalExpression") {
      this.visit(node.left, known);
      this.visit(
        node.right,
        narrow(known, node.left, (value) => !shortCircuits(node.operator, value as number)),
      );
    } else if (node.type === "SwitchStatement") this.visitSwitch(node, known);
    else if (node.type === "AssignmentExpression" && node.left.type === "Identifier") this.visit(node.right, known);
    else if (node.type === "VariableDeclarator" && node.id.type === "Identifier") {
      if (node.init) this.visit(node.init, known);
    } else {
      const inside = isLoop(node) || node.type === "TryStatement" ? forgetWritten(known, node) : known;
      forEachChild(node, (child) => this.visit(child, inside));
    }
  }
}

/** Gives whether it folded any, which invalidates the def-use information. */
export function foldTags(defUse: DefUseInfo, root: t.Node): boolean {
  if (!hasTags(defUse)) return false;
  const folder = new Folder();
  folder.visit(root, new Map());
  return folder.hasChanged;
}

/** `let x; if (c) { x = a; f(x); }`  →  `if (c) { const x = a; f(x); }`, as threading leaves it. Gives whether it did. */
export function sinkParts(defUse: DefUseInfo, root: t.Node): boolean {
  const byAssignment = new Map<t.Node, Variable>();
  for (const [variable, { writes, assignments, declaration }] of defUse.usages) {
    const isBare = variable.isPart && declaration?.declarations.length === 1 && !declaration.declarations[0].init;
    if (isBare && writes.length === 1 && assignments.length === 1) byAssignment.set(assignments[0], variable);
  }
  let hasChanged = false;
  const sink = (node: t.Statement, index: number, list: t.Statement[]): void => {
    const variable = byAssignment.get(node);
    if (!variable) return;
    const { reads, declaration } = defUse.of(variable);
    let later = 0;
    walk(b.block(list.slice(index + 1)), (inner) => void (variableAt(inner) === variable && later++));
    if (later < reads.length) return;
    variable.isWritten = false;
    declaration!.declarations = [];
    replace(node, b.declare(variable, assignmentIn(node)!.right));
    hasChanged = true;
  };
  if (byAssignment.size > 0) walk(root, (node) => void (node.type === "BlockStatement" && node.body.forEach(sink)));
  return hasChanged;
}

/** `let error; error = f();`  →  `f();`. Gives whether it dropped any, which invalidates the def-use information. */
export function dropUnreadParts(defUse: DefUseInfo): boolean {
  const parts = [...defUse.usages.keys()].filter(({ isPart }) => isPart);
  const dropped = new Set<Variable>();
  const drop = (variable: Variable | undefined): void => {
    if (!variable?.isPart || dropped.has(variable)) return;
    const { reads, writes, assignments, declaration } = defUse.of(variable);
    if (reads.length > 0 || assignments.length < writes.length || declaration?.declarations.length !== 1) return;
    dropped.add(variable);
    const { init } = declaration.declarations[0];
    replace(declaration, init ? b.statement(init) : b.block([]));
    for (const statement of assignments) {
      const { right } = assignmentIn(statement)!;
      const source = variableAt(right);
      replace(statement, source?.isPart ? b.block([]) : b.statement(right));
      if (!source?.isPart) continue;
      const usage = defUse.of(source);
      usage.reads = usage.reads.filter((read) => read !== right);
      drop(source);
    }
  };
  parts.forEach(drop);
  return dropped.size > 0;
}
