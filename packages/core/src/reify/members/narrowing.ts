// TypeScript keeps a reference narrowed across calls that assign to it, so a narrowed type is not always to be believed.
import type TypeScript from "typescript";
import { resolveAlias, type Typing } from "../program/typing";

type Node = TypeScript.Node;
type Type = TypeScript.Type;

function unwrapped({ ts }: Typing, node: Node): Node {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  return node;
}

function functionAround({ ts }: Typing, node: Node): Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}

function someBelow(typing: Typing, root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || typing.ts.forEachChild(root, (child) => someBelow(typing, child, test)) === true;
}

function symbolAt(typing: Typing, node: Node): TypeScript.Symbol | undefined {
  const symbol = typing.checker.getSymbolAtLocation(node);
  return symbol && resolveAlias(typing, symbol);
}

/** A property or a `let` that is declared as a union counts as that union. */
export function unionIfMutable(typing: Typing, reference: Node): Type | undefined {
  const { ts, checker } = typing;
  const node = unwrapped(typing, reference);
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!declaration || (ts.isParameter(declaration) && ts.isIdentifier(node))) return undefined;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  return type.isUnion() ? type : undefined;
}

/** Whether code of another function than that of `use` may assign to a variable. */
function isAssignedElsewhere(typing: Typing, symbol: TypeScript.Symbol, use: Node): boolean {
  const { ts } = typing;
  const home = functionAround(typing, use);
  const isInPattern = (it: Node): boolean =>
    ts.isArrayLiteralExpression(it) ||
    ts.isObjectLiteralExpression(it) ||
    ts.isObjectLiteralElement(it) ||
    ts.isSpreadElement(it);
  const assigns = (node: Node): boolean => {
    if (!ts.isIdentifier(node) || node.text !== symbol.name) return false;
    const user = ts.findAncestor(node.parent, (it) => !isInPattern(it) && !ts.isParenthesizedExpression(it))!;
    const kind =
      ts.isBinaryExpression(user) && node.end <= user.left.end ? user.operatorToken.kind : ts.SyntaxKind.Unknown;
    const isTarget = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    return isTarget && functionAround(typing, node) !== home;
  };
  return someBelow(typing, functionAround(typing, symbol.valueDeclaration!), assigns);
}

/** Whether other code may run between the first mention of `text` in a function, which may narrow it, and `use`. */
function mayRunCodeBefore(typing: Typing, use: Node, text: string): boolean {
  const { ts } = typing;
  const home = functionAround(typing, use);
  const file = use.getSourceFile();
  const mention = file.text.indexOf(text, home.pos);
  const from = mention < 0 || mention > use.getStart() ? home.pos : mention;
  if (ts.findAncestor(use, (it) => ts.isIterationStatement(it, false) && it.getStart() > from)) return true;
  const isBetween = (node: Node): boolean => node.getStart(file) >= from && node.end <= use.getStart(file);
  const runsCode = (node: Node): boolean =>
    ts.isCallLikeExpression(node) || ts.isAwaitExpression(node) || ts.isYieldExpression(node);
  // `instanceof` is like a call to TypeScript.
  return someBelow(typing, home, (node) => runsCode(node) && !ts.isBinaryExpression(node) && isBetween(node));
}

/** What every spelling of a reference has in it. */
function nameIn({ ts }: Typing, node: Node): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (!ts.isElementAccessExpression(node)) return node.getText();
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : node.expression.getText();
}

function declaredTypeOfKey({ ts, checker }: Typing, object: Node, key: Type | string): Type | undefined {
  const holder = checker.getNonNullableType(checker.getTypeAtLocation(object));
  const name = typeof key === "string" ? key : key.isLiteral() ? String(key.value) : undefined;
  const property = name === undefined ? undefined : checker.getPropertyOfType(holder, name);
  if (property) return checker.getTypeOfSymbol(property);
  return (
    checker.getIndexTypeOfType(holder, ts.IndexKind.Number) ?? checker.getIndexTypeOfType(holder, ts.IndexKind.String)
  );
}

/** A constant with no annotation takes over the narrowing of what it copies. */
function staleTypeOfCopy(typing: Typing, declaration: Node, seen: Set<Node>): Type | undefined {
  const { ts } = typing;
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable) || variable.type || !variable.initializer) return undefined;
  const { initializer } = variable;
  if (!ts.isBindingElement(declaration)) return typeIfStale(typing, initializer, seen);
  const key = ts.isArrayBindingPattern(declaration.parent)
    ? String(declaration.parent.elements.indexOf(declaration))
    : (declaration.propertyName ?? declaration.name).getText();
  const isStale = !declaration.dotDotDotToken && mayRunCodeBefore(typing, initializer, initializer.getText());
  return isStale ? declaredTypeOfKey(typing, initializer, key) : undefined;
}

/** The declared type of a reference, if something may have been assigned to it since it was narrowed. */
export function typeIfStale(typing: Typing, reference: Node, seen = new Set<Node>()): Type | undefined {
  const { ts, checker } = typing;
  const node = unwrapped(typing, reference);
  if (seen.has(node)) return undefined;
  let declared: Type | undefined;
  let mayChange = (): boolean => true;
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    declared = declaredTypeOfKey(
      typing,
      node.expression,
      ts.isLiteralExpression(key) ? key.text : checker.getTypeAtLocation(key),
    );
  } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
    const symbol = symbolAt(typing, node);
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return undefined;
    if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant)
      return staleTypeOfCopy(typing, declaration, seen.add(node));
    declared = checker.getTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Variable) mayChange = () => isAssignedElsewhere(typing, symbol, node);
    else if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) return undefined;
  }
  const isNarrowed =
    declared && checker.getNonNullableType(declared) !== checker.getNonNullableType(checker.getTypeAtLocation(node));
  return isNarrowed && mayChange() && mayRunCodeBefore(typing, node, nameIn(typing, node)) ? declared : undefined;
}
