// Definite assignment, in lowered code: whether every path assigns to a variable before it reads it or comes to the end.
import type * as t from "@babel/types";
import { assignmentIn } from "../../../ir/def-use";
import { isLoop } from "../../../syntax/kinds";
import type { Target, Variable } from "../../../syntax/variable";
import { forEachChild, someNode, variableAt } from "../../../syntax/walk";

/** Follows the paths on which the variable has no value yet. No closure may use it. */
export function whileUnassigned(variable: Variable, statements: t.Statement[]): { isRead: boolean; ends: boolean } {
  let isRead = false;
  const brokenTo = new Set<Target | undefined>();
  const run = (node: t.Node | null | undefined): void => {
    isRead ||= !!node && someNode(node, (inner) => variableAt(inner) === variable);
  };
  const passes = (node: t.Statement): boolean => {
    const assignment = assignmentIn(node);
    if (assignment && variableAt(assignment.left) === variable) {
      run(assignment.right);
      return false;
    }
    if (isLoop(node)) {
      forEachChild(node, (child) => (child === node.body ? passes(node.body) : run(child)));
      return node.type !== "ForStatement" || !!node.test || brokenTo.has(node.target);
    }
    switch (node.type) {
      case "BlockStatement":
        return node.body.every(passes) || (!!node.target && brokenTo.has(node.target));
      case "IfStatement":
        run(node.test);
        return [passes(node.consequent), !node.alternate || passes(node.alternate)].includes(true);
      case "SwitchStatement": {
        for (const part of [node.discriminant, ...node.cases.map(({ test }) => test)]) run(part);
        const fallsOut = node.cases.map(({ consequent }) => consequent.every(passes)).at(-1);
        return fallsOut || node.cases.every(({ test }) => test) || brokenTo.has(node.target);
      }
      case "TryStatement":
        run(node.handler?.param);
        if (node.finalizer) passes(node.finalizer);
        return [passes(node.block), node.handler && passes(node.handler.body)].includes(true);
      case "BreakStatement":
        brokenTo.add(node.jumpsTo);
        return false;
      case "ContinueStatement":
      case "ReturnStatement":
      case "ThrowStatement":
        run(node);
        return false;
      case "LabeledStatement":
      case "WithStatement":
        if (node.type === "WithStatement") run(node.object);
        passes(node.body);
        return true;
      default:
        run(node);
        return true;
    }
  };
  const ends = statements.every(passes);
  return { isRead, ends };
}
