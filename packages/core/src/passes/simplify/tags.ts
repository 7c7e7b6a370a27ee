// Folds the tests of a tag whose outcome is known. Scalar replacement leaves one at each read of a property.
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
import { isAmong } from "./scalars/parts";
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

export function hasTags({ parts }: DefUseInfo): boolean {
  return parts.some(({ tags }) => tags);
}

/** An `if` chain that runs the body whose values have that of the tag. Some body must. */
export function branchOn(tag: Variable, arms: { values: number[]; body: t.Statement }[]): t.Statement {
  return arms
    .slice(0, -1)
    .reduceRight((others, { values, body }) => b.ifElse(isAmong(tag, values), body, others), arms.at(-1)!.body);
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
