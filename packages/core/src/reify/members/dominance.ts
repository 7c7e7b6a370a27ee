// Whether one piece of a function is sure to have run when another does, by its syntax alone.
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";

type Node = TypeScript.Node;

const holds = (outer: Node, inner: Node): boolean => outer.pos <= inner.pos && inner.end <= outer.end;

function isAnd({ ts }: Typing, node: Node): node is TypeScript.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
}

/** The test of a node, and the code that runs only if it holds. */
export function branchOf(typing: Typing, node: Node): [Node | undefined, Node] | undefined {
  const { ts } = typing;
  if (ts.isIfStatement(node)) return [node.expression, node.thenStatement];
  if (ts.isWhileStatement(node)) return [node.expression, node.statement];
  if (ts.isForStatement(node)) return [node.condition, node.statement];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue];
  return isAnd(typing, node) ? [node.left, node.right] : undefined;
}

/** Whether a node runs before whatever follows it, in its parent and after its parent. */
function alwaysRuns(typing: Typing, node: Node): boolean {
  const { ts } = typing;
  const { parent } = node;
  const branch = branchOf(typing, parent);
  if (branch) return branch[0] === node;
  if (ts.isBinaryExpression(parent))
    return node === parent.left || !/^(?:&&|\|\||\?\?)/.test(parent.operatorToken.getText());
  if (ts.isSwitchStatement(parent) || ts.isOptionalChain(parent)) return node === parent.expression;
  const isDeclaration = ts.isVariableDeclaration(parent) || ts.isVariableDeclarationList(parent);
  return isDeclaration || ts.isVariableStatement(parent) || ts.isExpressionStatement(parent) || ts.isExpression(parent);
}

/** Whether `node` is a part of a chain of `&&` that must hold for `use` to run. */
function guards(typing: Typing, node: Node, use: Node): boolean {
  const [test, taken] = branchOf(typing, node.parent) ?? [];
  if (test === node && holds(taken!, use)) return true;
  const isInChain = isAnd(typing, node.parent) || typing.ts.isParenthesizedExpression(node.parent);
  return isInChain && guards(typing, node.parent, use);
}

export function leaves({ ts }: Typing, branch: TypeScript.Statement): boolean {
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return !!last && (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last));
}

/** The `if` that leaves unless the whole chain of `||` around `node` has run. */
function exitAround(typing: Typing, node: Node): TypeScript.IfStatement | undefined {
  const { ts } = typing;
  const isInChain = (it: Node): boolean =>
    ts.isParenthesizedExpression(it) ||
    (ts.isBinaryExpression(it) && it.operatorToken.kind === ts.SyntaxKind.BarBarToken);
  const user = ts.findAncestor(node.parent, (it) => !isInChain(it))!;
  if (!ts.isIfStatement(user) || !holds(user.expression, node)) return undefined;
  return leaves(typing, user.thenStatement) ? user : undefined;
}

/** `earlier` must be written before `use`, in the same function. */
export function runsBefore(typing: Typing, earlier: Node, use: Node): boolean {
  for (let node = earlier; !holds(node, use); node = node.parent) {
    const isInSameList = "statements" in node.parent && holds(node.parent, use);
    if (isInSameList || alwaysRuns(typing, node)) continue;
    const exit = exitAround(typing, node);
    return exit ? !holds(exit.thenStatement, use) && runsBefore(typing, exit, use) : guards(typing, node, use);
  }
  return true;
}
