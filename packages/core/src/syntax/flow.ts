// Questions about control flow in the working tree, where every jump knows its target.
import type * as t from "@babel/types";
import { isUsing, isFunction } from "./kinds";
import type { Target } from "./variable";
import { someOwnNode } from "./walk";

export type JumpStatement = t.BreakStatement | t.ContinueStatement | t.ReturnStatement;

export function isJump(node: t.Node | undefined): node is JumpStatement {
  const type = node?.type;
  return type === "BreakStatement" || type === "ContinueStatement" || type === "ReturnStatement";
}

export function isLeave(node: t.Node | null | undefined, target: Target | undefined): node is t.ReturnStatement {
  return node?.type === "ReturnStatement" && node.jumpsTo === target;
}

export function targetOf(node: t.Node): Target | undefined {
  return (node as t.BlockStatement).target;
}

function isBrokenOutOf(node: t.Statement): boolean {
  const target = targetOf(node);
  return !!target && someOwnNode(node, (inner) => inner.type === "BreakStatement" && inner.jumpsTo === target);
}

/** False only if the statement after it cannot be reached through it. */
export function completes(node: t.Statement): boolean {
  switch (node.type) {
    case "ReturnStatement":
    case "ThrowStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return false;
    case "BlockStatement":
      return node.body.every(completes) || isBrokenOutOf(node);
    case "IfStatement":
      return !node.alternate || completes(node.consequent) || completes(node.alternate);
    case "TryStatement":
      if (node.finalizer && !completes(node.finalizer)) return false;
      return completes(node.block) || (!!node.handler && completes(node.handler.body));
    case "ForStatement":
    case "WhileStatement":
      return (!!node.test && !(node.test.type === "BooleanLiteral" && node.test.value)) || isBrokenOutOf(node);
    case "SwitchStatement":
      if (node.cases.every(({ test }) => test) || node.cases.at(-1)!.consequent.every(completes)) return true;
      return isBrokenOutOf(node);
    default:
      return true;
  }
}

/** Whether a jump inside `root` ends outside it. */
export function jumpsOutOf(root: t.Node): boolean {
  const inside = new Set<Target | undefined>();
  return someOwnNode(root, (node) => {
    if (targetOf(node)) inside.add(targetOf(node));
    return isJump(node) && !inside.has(node.jumpsTo);
  });
}

export function suspends(root: t.Node): boolean {
  return someOwnNode(root, (node) => {
    if (node.type === "VariableDeclaration") return node.kind === "await using";
    return node.type === "ForOfStatement"
      ? node.await
      : node.type === "AwaitExpression" || node.type === "YieldExpression";
  });
}

/** Whether code may run while a jump is on its way out. */
export function hasCleanUp(root: t.Node): boolean {
  return someOwnNode(root, (node) => node.type === "TryStatement" || node.type === "ForOfStatement" || isUsing(node));
}

/** The statements of a block or of a `case`. */
export function statementsIn(node: t.Node): t.Statement[] | undefined {
  const { type } = node;
  if (type === "SwitchCase") return node.consequent;
  return type === "BlockStatement" || type === "Program" || type === "StaticBlock" || type === "TSModuleBlock"
    ? node.body
    : undefined;
}

export function setStatements(node: t.Node, statements: t.Statement[]): void {
  if (node.type === "SwitchCase") node.consequent = statements;
  else (node as t.BlockStatement).body = statements;
}

/** The directives of a program, a block, or the body of a function. */
export function directivesOf(node: t.Node): string[] {
  const { directives } = (isFunction(node) ? node.body : node) as t.BlockStatement;
  return directives?.map(({ value }) => value.value) ?? [];
}
