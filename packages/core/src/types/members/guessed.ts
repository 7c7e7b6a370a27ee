// In JavaScript nothing holds a variable to the type of its first value, so only JSDoc and constants are believed.
import type TypeScript from "typescript";
import { resolveAlias, type Typing } from "../program/typing";
import { isConst, membersOfUnion } from "../describe/kinds";

function isInJavaScript({ ts }: Typing, node: TypeScript.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** Whether the type of an expression rests on a guess, as that of `x` does after `let x = new A()` in JavaScript. */
export function isTypeGuessed(typing: Typing, node: TypeScript.Node, seen = new Set<TypeScript.Node>()): boolean {
  const { ts, checker } = typing;
  if (seen.has(node)) return true;
  const isGuessed = (inner: TypeScript.Node): boolean => isTypeGuessed(typing, inner, new Set(seen).add(node));
  const isMadeUp = (declaration: TypeScript.Declaration): boolean => {
    if (!isInJavaScript(typing, declaration) || ts.isClassLike(declaration)) return false;
    if (ts.getJSDocType(declaration) || ts.getJSDocReturnType(declaration)) return false;
    if (ts.isJSDocPropertyLikeTag(declaration)) return false;
    if (ts.isExportAssignment(declaration)) return isGuessed(declaration.expression);
    if (!ts.isVariableDeclaration(declaration) || !isConst(typing, declaration)) return true;
    const loop = declaration.parent.parent;
    const value = ts.isForOfStatement(loop) ? undefined : declaration.initializer;
    return value ? isGuessed(value) : !ts.isForOfStatement(loop) || isElementGuessed(loop.expression);
  };
  // A constant holds its array, but not what is in it.
  const isElementGuessed = (list: TypeScript.Node): boolean => {
    const declaration = declarationAt(typing, list);
    return !declaration || (isInJavaScript(typing, declaration) && !ts.getJSDocType(declaration));
  };

  if (ts.isParenthesizedExpression(node)) return !ts.getJSDocType(node) && isGuessed(node.expression);
  if (ts.isNewExpression(node)) return isGuessed(node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) return false;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
    const declaration = declarationAt(typing, node);
    if (!declaration) return isInJavaScript(typing, node);
    return (
      isMadeUp(declaration) ||
      (isInJavaScript(typing, node) && isGeneric(typing, checker.getTypeAtLocation(declaration)))
    );
  }
  if (!isInJavaScript(typing, node)) return false;
  if (ts.isElementAccessExpression(node)) return isElementGuessed(node.expression);
  const signature = ts.isCallExpression(node) ? checker.getResolvedSignature(node)?.declaration : undefined;
  if (!signature || ts.isJSDocSignature(signature) || isMadeUp(signature)) return true;
  const returned = checker.getSignatureFromDeclaration(signature)?.getReturnType();
  return !returned || isGeneric(typing, returned);
}

/** A type parameter takes its type from a value, which may rest on a guess: `list.pop()`. */
function isGeneric(typing: Typing, type: TypeScript.Type): boolean {
  return membersOfUnion(typing, type).some((it) => it.flags & typing.ts.TypeFlags.Instantiable);
}

export function declarationAt(typing: Typing, node: TypeScript.Node): TypeScript.Declaration | undefined {
  const symbol = typing.checker.getSymbolAtLocation(node);
  return symbol && resolveAlias(typing, symbol).valueDeclaration;
}
