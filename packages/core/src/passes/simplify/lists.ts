// Rules for a list of statements: `{ a(); return; } b();`  →  `a(); return;`
import type * as t from "@babel/types";
import { soleVariableOf, type DefUseInfo } from "../../ir/def-use";
import { isGenerated } from "../../ir/annotations";
import { inheritInlinedAt } from "../../ir/inlined-at";
import { canDrop, declaredBy, lexicalVariablesOf } from "../../syntax/declared";
import { completes } from "../../syntax/flow";
import { isTypeOnly, isUsing } from "../../syntax/kinds";
import { someNode } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";

function canOpen(node: t.Statement, takesDeclarations: boolean): node is t.BlockStatement {
  if (node.type !== "BlockStatement" || node.target || !isGenerated(node)) return false;
  return node.body.every((inner) => {
    if (!inner.type.endsWith("Declaration")) return true;
    return (
      inner.type === "VariableDeclaration" &&
      !isUsing(inner) &&
      !isTypeOnly(inner) &&
      (inner.kind === "var" || (takesDeclarations && !hasPinnedName(inner)))
    );
  });
}

function hasPinnedName(node: t.Statement): boolean {
  return declaredBy(node).some(({ variable }) => variable!.isPinned);
}

/** Outside its own block, a variable of the user's may have to give up its name like a pasted one. */
function open(block: t.BlockStatement): t.Statement[] {
  for (const variable of lexicalVariablesOf(block.body)) if (variable!.origin === "user") variable!.origin = "pasted";
  return block.body.map((inner) => inheritInlinedAt(inner, block));
}

export function openBlocks(statements: t.Statement[], takesDeclarations: boolean): t.Statement[] {
  if (!statements.some((node) => canOpen(node, takesDeclarations))) return statements;
  return statements.flatMap((node) => (canOpen(node, takesDeclarations) ? open(node) : node));
}

/** Whether code before a statement can see what it declares. */
export function isSeenEarlier(defUse: DefUseInfo, node: t.Statement): boolean {
  if (!node.type.endsWith("Declaration")) return false;
  if (node.type !== "VariableDeclaration" || isTypeOnly(node)) return true;
  return declaredBy(node).some(
    ({ variable }) =>
      variable!.isTopLevel || variable!.isPinned || defUse.of(variable!).hasUseInTdz || defUse.of(variable!).isCaptured,
  );
}

export function dropDeadCode(defUse: DefUseInfo, statements: t.Statement[]): t.Statement[] {
  const end =
    statements.findIndex((node, i) => i < statements.length - 1 && isFromExpansion(node) && !completes(node)) + 1;
  const isNeeded = (node: t.Statement): boolean => isSeenEarlier(defUse, node) || !canDrop(node);
  return end === 0 || statements.slice(end).some(isNeeded) ? statements : statements.slice(0, end);
}

/** `let result; result = x;`  →  `let result = x;` */
export function joinAssignment(defUse: DefUseInfo, declaration: t.Statement, later: t.Statement[]): boolean {
  const next = later.at(-1);
  const variable = soleVariableOf(declaration);
  const assignment = next?.type === "ExpressionStatement" ? next.expression : undefined;
  if (
    !variable ||
    variable.origin === "user" ||
    assignment?.type !== "AssignmentExpression" ||
    assignment.operator !== "="
  )
    return false;
  const [declarator] = (declaration as t.VariableDeclaration).declarations;
  if (declarator.init || (assignment.left as t.Identifier).variable !== variable || defUse.of(variable).isCaptured)
    return false;
  if (someNode(assignment.right, (node) => "variable" in node && node.variable === variable)) return false;
  Object.assign(declarator, { init: assignment.right, definite: false });
  later[later.length - 1] = declaration;
  return true;
}
