// The choice by a tag that a statement starts with: `tag === 0 ? a : b` in `sum += (tag === 0 ? a : b) * 2;`
import type * as t from "@babel/types";
import { soleVariableOf, type DefUseInfo } from "../../../ir/def-use";
import { isQuietRead, isStable } from "../../../ir/effects";
import { isDeferred } from "../../../syntax/macros";
import type { Variable } from "../../../syntax/variable";
import { mentions, variableAt } from "../../../syntax/walk";
import { tagOf } from "../tags";

function isBareDeclaration(node: t.Statement): boolean {
  const variable = soleVariableOf(node);
  return variable?.origin === "temporary" && !(node as t.VariableDeclaration).declarations[0].init;
}

/** The parts of a node that surely run, in order, before it does anything itself. */
function operandsOf(node: t.Node): (t.Node | null | undefined)[] {
  switch (node.type) {
    case "BlockStatement":
      return [node.body.find((inner) => !isBareDeclaration(inner))];
    case "ExpressionStatement":
      return [node.expression];
    case "VariableDeclaration":
      return [node.declarations[0]?.init];
    case "IfStatement":
    case "ConditionalExpression":
      return [node.test];
    case "ReturnStatement":
    case "ThrowStatement":
      return [node.argument];
    case "UnaryExpression":
      return node.operator === "delete" ? [] : [node.argument];
    case "LogicalExpression":
      return [node.left];
    case "BinaryExpression":
      return [node.left, node.right];
    case "AssignmentExpression":
      if (node.left.type !== "Identifier" || /^(?:&&|\|\||\?\?)=$/.test(node.operator)) return [];
      return node.operator === "=" && isQuietRead(node.left) ? [node.right] : [node.left, node.right];
    case "MemberExpression":
      return [node.object];
    case "CallExpression":
      return isStable(node.callee) ? node.arguments : [];
    default:
      return [];
  }
}

/** The result may be computed ahead of the statement. */
export function leadingChoice(defUse: DefUseInfo, statement: t.Statement): t.ConditionalExpression | undefined {
  const readEarlier = new Set<Variable | undefined>();
  const canWait = (node: t.Node): boolean => {
    if (isStable(node)) return true;
    const variable = isQuietRead(node) ? variableAt(node) : undefined;
    if (!variable || variable.kind === "global" || variable.isTopLevel || variable.isVolatile) return false;
    return !variable.isProperty && !defUse.of(variable).isCaptured && !!readEarlier.add(variable);
  };
  let node: t.Node | null | undefined = statement;
  while (node && !isDeferred(node)) {
    if (node.type === "ConditionalExpression" && tagOf(node)) return mentions(node, readEarlier) ? undefined : node;
    node = operandsOf(node).find((operand) => !operand || !canWait(operand));
  }
  return undefined;
}
