// A list of statements: blocks of ours are opened, dead code goes, and values move to their only read.
import type * as t from "@babel/types";
import { isGenerated } from "../../ir/annotations";
import { inheritInlinedAt } from "../../ir/inlined-at";
import { canDrop, declaredBy, lexicalVariablesOf } from "../../syntax/declared";
import { completes } from "../../syntax/flow";
import { isTypeOnly, isUsing } from "../../syntax/kinds";
import { someNode } from "../../syntax/walk";
import { soleVariableOf, type DefUseInfo } from "./def-use";
import { isOurs } from "./expressions";
import { isNeedlessCheck, moveForward } from "./move";
import { isEmpty } from "./statements";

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

/** Whether code before a statement can see what it declares. */
export function isSeenEarlier(defUse: DefUseInfo, node: t.Statement): boolean {
  if (!node.type.endsWith("Declaration")) return false;
  if (node.type !== "VariableDeclaration" || isTypeOnly(node)) return true;
  return declaredBy(node).some(
    ({ variable }) =>
      variable!.isTopLevel || variable!.isPinned || defUse.of(variable!).hasUseInTdz || defUse.of(variable!).isCaptured,
  );
}

function withoutDeadCode(defUse: DefUseInfo, statements: t.Statement[]): t.Statement[] {
  const end = statements.findIndex((node, i) => i < statements.length - 1 && isOurs(node) && !completes(node)) + 1;
  const isNeeded = (node: t.Statement): boolean => isSeenEarlier(defUse, node) || !canDrop(node);
  return end === 0 || statements.slice(end).some(isNeeded) ? statements : statements.slice(0, end);
}

/** `let result; result = x;`  →  `let result = x;` */
function joinAssignment(defUse: DefUseInfo, declaration: t.Statement, next: t.Statement | undefined): boolean {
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
  return true;
}

/** Gives the same array if nothing changed. */
export function simplifyList(defUse: DefUseInfo, statements: t.Statement[], takesDeclarations: boolean): t.Statement[] {
  const isOpened = (node: t.Statement): boolean => isEmpty(node) || canOpen(node, takesDeclarations);
  const opened = !statements.some(isOpened)
    ? statements
    : statements.flatMap((node) => {
        if (!canOpen(node, takesDeclarations)) return isEmpty(node) ? [] : node;
        return open(node);
      });
  const live = withoutDeadCode(defUse, opened);
  const later: t.Statement[] = [];
  for (let i = live.length - 1; i >= 0; i--) {
    if (joinAssignment(defUse, live[i], later.at(-1))) later[later.length - 1] = live[i];
    else if (!moveForward(defUse, live[i], later) && !isNeedlessCheck(defUse, live[i], later)) later.push(live[i]);
  }
  return later.length === live.length ? live : later.reverse();
}
