// `const x = xs[i]; sum += x;`  →  `sum += xs[i];`, if nothing that runs in between can tell.
import type * as t from "@babel/types";
import { soleVariableOf, temporaryOf, type DefUseInfo } from "../../ir/def-use";
import { isStableCallee } from "../../analyze/stable-callees";
import { isGenerated } from "../../ir/annotations";
import { isQuietRead, isStable } from "../../ir/effects";
import { hasReceiver, isMember, memberName } from "../../syntax/kinds";
import type { Variable } from "../../syntax/variable";
import { mentions, morph, someNode, someOwnNode, variableAt, walkOwnCode, walkPattern } from "../../syntax/walk";
import { mayBeFresh } from "./scalars/fresh";

/** Whether a node holds the read, or else whether the value may be computed after the node instead of before it. */
type Outcome = "found" | "passed" | "blocked";

const MOST_STEPS = 100;

/** Looks for the one read of a temporary among the first things that a statement runs. */
class Search {
  found: t.Node | undefined;
  /** Whether the read is the object of a property that is read next. */
  isDereferenced = false;
  /** Whether the read is spread, or gives a property that is not called. */
  isTakenApart = false;
  private callee: t.Node | undefined;
  private steps = 0;
  private written: Set<Variable | undefined> | undefined;

  constructor(
    private readonly defUse: DefUseInfo,
    private readonly variable: Variable,
    private readonly init: t.Expression,
  ) {}

  private isWrittenByInit(variable: Variable): boolean {
    if (!this.written) {
      const written = (this.written = new Set());
      const note = (target: t.Node): unknown => written.add((target as t.Identifier).variable);
      walkOwnCode(this.init, (node) => {
        if (node.type === "AssignmentExpression") walkPattern(node.left, note);
        if (node.type === "UpdateExpression") note(node.argument);
      });
    }
    return this.written.has(variable);
  }

  private name(node: t.Identifier): Outcome {
    const variable = node.variable!;
    if (variable === this.variable) {
      this.found = node;
      return "found";
    }
    if (!isQuietRead(node)) return "blocked";
    const isUnaffected =
      this.defUse.isPrivateTo(this.defUse.of(this.variable).home, variable) && !this.isWrittenByInit(variable);
    return isStable(node) || isQuietRead(this.init) || isUnaffected ? "passed" : "blocked";
  }

  /** In `stack[top++] = x`, the value of `x` may come after the step if nothing can tell when `top` changed. */
  private update({ argument }: t.UpdateExpression): Outcome {
    if (isMember(argument)) return this.visit(argument);
    const counter = variableAt(argument)!;
    const isUnseen = isQuietRead(argument) && this.defUse.isCounterOf(this.defUse.of(this.variable).home, counter);
    return isUnseen && counter !== this.variable && !mentions(this.init, new Set([counter])) ? "passed" : "blocked";
  }

  /** The parts run in order, and then `end` says what the node itself does. */
  private all(parts: (t.Node | null | undefined)[], end: Outcome = "blocked"): Outcome {
    for (const part of parts) {
      const outcome = part ? this.visit(part) : "passed";
      if (outcome !== "passed") return outcome;
    }
    return end;
  }

  private call(callee: t.Node, args: t.Node[]): Outcome {
    this.callee = callee;
    if (isStableCallee(callee)) return this.all(args);
    const isTheRead = callee.type === "Identifier" && callee.variable === this.variable;
    return isTheRead && hasReceiver(this.init) ? "blocked" : this.all([callee, ...args]);
  }

  private assignment({ left, right, operator }: t.AssignmentExpression): Outcome {
    if (isMember(left) && operator !== "=") return this.all([left]);
    if (isMember(left)) return this.all([left.object, left.computed ? left.property : undefined, right]);
    if (operator === "=") return this.all([right]);
    return this.all(/^(?:&&|\|\||\?\?)=$/.test(operator) ? [] : [left, right]);
  }

  private declaration(node: t.VariableDeclaration): Outcome {
    const variable = soleVariableOf(node);
    const isUnseen = variable && variable.origin !== "user" && !this.defUse.of(variable).hasUseInTdz;
    return this.all([node.declarations[0]?.init], isUnseen || node.declarations.length === 0 ? "passed" : "blocked");
  }

  run(later: t.Statement[]): void {
    let i = later.length - 1;
    while (i >= 0 && this.visit(later[i]) === "passed") i--;
  }

  private visit(node: t.Node): Outcome {
    if (++this.steps > MOST_STEPS) return "blocked";
    if (node.type === "Identifier") return this.name(node);
    if (isStable(node)) return "passed";
    switch (node.type) {
      case "VariableDeclaration":
        return this.declaration(node);
      case "ExpressionStatement":
        return this.all([node.expression]);
      case "DoExpression":
        return this.all([node.body]);
      case "BlockStatement":
        return this.all(node.body.slice(0, MOST_STEPS));
      case "IfStatement":
      case "ConditionalExpression":
        return this.all([node.test]);
      case "SwitchStatement":
        return this.all([node.discriminant]);
      case "ForStatement":
        return this.all([node.init]);
      case "ForOfStatement":
      case "ForInStatement":
        return this.all([node.right]);
      case "ReturnStatement":
      case "ThrowStatement":
      case "AwaitExpression":
      case "YieldExpression":
        return this.all([node.argument]);
      case "SpreadElement":
        this.isTakenApart ||= variableAt(node.argument) === this.variable;
        return this.all([node.argument]);
      case "UpdateExpression":
        return this.update(node);
      case "UnaryExpression":
        return this.all([node.argument], /^(?:!|void|typeof)$/.test(node.operator) ? "passed" : "blocked");
      case "BinaryExpression":
        return this.all([node.left, node.right], /^[!=]==$/.test(node.operator) ? "passed" : "blocked");
      case "LogicalExpression":
        return this.all([node.left]);
      case "AssignmentExpression":
        return this.assignment(node);
      case "MemberExpression":
        this.isTakenApart ||=
          variableAt(node.object) === this.variable && node !== this.callee && memberName(node) !== undefined;
        this.isDereferenced ||=
          (node.object as t.Identifier).variable === this.variable && (!node.computed || isStable(node.property));
        return this.all([node.object, node.computed ? node.property : undefined]);
      case "OptionalMemberExpression":
        this.isTakenApart ||= variableAt(node.object) === this.variable && node !== this.callee;
        return this.all([node.object]);
      case "CallExpression":
      case "NewExpression":
        return this.call(node.callee, node.arguments);
      case "OptionalCallExpression":
        return this.call(node.callee, []);
      case "SequenceExpression":
        return this.all(node.expressions, "passed");
      case "TemplateLiteral":
        return this.all([node.expressions[0]]);
      case "ArrayExpression":
        return this.all(node.elements, "passed");
      case "ObjectExpression":
        return this.all(node.properties, "passed");
      case "ObjectProperty":
        return node.computed ? this.all([node.key]) : this.visit(node.value);
      default:
        return "blocked";
    }
  }
}

/** Moves the value of a temporary to its only read. `later` has the statements after it, nearest last. */
export function moveForward(defUse: DefUseInfo, declaration: t.Statement, later: t.Statement[]): boolean {
  const variable = temporaryOf(declaration);
  const usage = variable && defUse.of(variable);
  if (!usage || usage.reads.length !== 1 || usage.writes.length > 0 || usage.hasUseInTdz) return false;
  const init = (declaration as t.VariableDeclaration).declarations[0].init!;
  const search = new Search(defUse, variable, init);
  search.run(later);
  if (!search.found) return false;
  // Scalar replacement needs the variable.
  if (search.isTakenApart && mayBeFresh(init)) return false;
  // Lowering would move a block with a value out again, into a variable with a worse name.
  const next = later.at(-1);
  const isReturned = next?.type === "ReturnStatement" && next.argument === search.found;
  if (!isReturned && someOwnNode(init, ({ type }) => type === "DoExpression")) return false;
  // In `const step = step + 1`, one of two variables would have to give up a name that both must keep.
  if (someNode(init, (node) => defUse.hasPinnedNamesake(variableAt(node)))) return false;
  morph(search.found, init);
  return true;
}

/** Whether `const {} = x;` is followed at once by a read of `x.key`, which throws in the same cases. */
export function isNeedlessCheck(defUse: DefUseInfo, node: t.Statement, later: t.Statement[]): boolean {
  const { id, init } = (node.type === "VariableDeclaration" && isGenerated(node) && node.declarations[0]) || {};
  if (id?.type !== "ObjectPattern" || id.properties.length > 0 || init?.type !== "Identifier" || !isQuietRead(init))
    return false;
  const search = new Search(defUse, init.variable!, init);
  search.run(later);
  return search.isDereferenced;
}
