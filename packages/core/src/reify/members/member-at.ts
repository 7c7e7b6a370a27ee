// Which inline member a property access is sure to mean. In doubt it means none, and the call stays a call.
import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import type { MemberOrigin } from "../oracle";
import type { Session } from "../program/session";
import { nodeAt, resolveAlias, type Typing } from "../program/typing";
import { baseTypesOf, declaredTypeOf, isClassInstance, membersOfUnion } from "../types/kinds";
import { isTypeGuessed } from "./guessed";
import { constHolding, holderOf, originOf } from "./origin";

type Type = TypeScript.Type;

export function memberAt(session: Session, typing: Typing, span: Span): MemberOrigin | undefined {
  const { ts, checker } = typing;
  const name = nodeAt(typing, span);
  const access = name.parent;
  if (!access || !(ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access))) return undefined;

  const declared = declaredTypeIfMutable(typing, access.expression);
  const written = declared ?? checker.getTypeAtLocation(access.expression);
  const type =
    written.flags & ts.TypeFlags.Instantiable ? (checker.getBaseConstraintOfType(written) ?? written) : written;
  const mayBeMissing = declared !== undefined || ts.isOptionalChain(access) || !session.hasStrictNulls;
  const isMissing = (it: Type): boolean => (it.flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)) !== 0;
  const [receiver, ...others] = membersOfUnion(typing, type).filter((it) => !(mayBeMissing && isMissing(it)));
  if (!receiver) return undefined;

  const found = ts.isPrivateIdentifier(name)
    ? checker.getSymbolAtLocation(name)
    : checker.getPropertyOfType(receiver, (name as TypeScript.Identifier).text);
  const property = found && isReified(found) ? checker.getRootSymbols(found)[0] : found;
  const holder = property && holderOf(typing, property);
  if (!holder) return undefined;
  // A reified member cannot work as a call, so it is enough that no other declaration can be meant.
  const isSameIn = (it: Type): boolean =>
    checker.getPropertyOfType(it, property.name)?.declarations?.[0] === property.declarations?.[0];
  if (ts.isClassLike(holder) && isReified(property) && others.every(isSameIn))
    return originOf(session, typing, property);
  if (others.length > 0) return undefined;
  const isSure = ts.isClassLike(holder)
    ? isOfClass(typing, receiver, holder) && !isTypeGuessed(typing, access.expression)
    : isTheObject(typing, access.expression, holder);
  return isSure ? originOf(session, typing, property) : undefined;
}

function isReified({ declarations = [] }: TypeScript.Symbol): boolean {
  return declarations.some((it) => it.getFullText().slice(0, it.getLeadingTriviaWidth()).includes("@reified"));
}

/** TypeScript keeps a property or a `let` narrowed across calls that assign to it, so a union counts as it is declared. */
function declaredTypeIfMutable({ ts, checker }: Typing, node: TypeScript.Node): Type | undefined {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!declaration || (ts.isParameter(declaration) && ts.isIdentifier(node))) return undefined;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  return type.isUnion() ? type : undefined;
}

/** Whether a type is the class, its constructor, or derived from them by classes alone. */
function isOfClass(typing: Typing, type: Type, holder: TypeScript.Node): boolean {
  const { ts, checker } = typing;
  if (type.isIntersection()) return type.types.some((it) => isOfClass(typing, it, holder));
  if (type.flags & ts.TypeFlags.TypeParameter)
    return isOfClass(typing, checker.getBaseConstraintOfType(type) ?? checker.getUnknownType(), holder);
  const { symbol } = declaredTypeOf(typing, type);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return false;
  // A spread copy may keep the symbol of what it copies.
  if (
    !isClassInstance(typing, type) &&
    type !== checker.getTypeOfSymbol(symbol) &&
    type.getConstructSignatures().length === 0
  )
    return false;
  if (symbol.declarations?.includes(holder as TypeScript.Declaration)) return true;
  return baseTypesOf(typing, checker.getDeclaredTypeOfSymbol(symbol)).some((it) => isOfClass(typing, it, holder));
}

/**
 * Whether an expression is the very object of a `const`. Its type is not enough: TypeScript gives `[a, b]` the type of
 * `a` where `b` only looks the same.
 */
function isTheObject(
  typing: Typing,
  node: TypeScript.Node,
  holder: TypeScript.Node,
  seen = new Set<TypeScript.Node>(),
): boolean {
  const { ts, checker } = typing;
  const isSame = (it: TypeScript.Node | undefined): boolean =>
    it !== undefined && isTheObject(typing, it, holder, new Set(seen).add(node));
  if (seen.has(node)) return false;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    return isSame(node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const givesThis = (it: TypeScript.Node): boolean =>
      ts.isClassLike(it) || (ts.isFunctionLike(it) && !ts.isArrowFunction(it));
    return ts.findAncestor(node, givesThis)?.parent === holder && constHolding(typing, holder) !== undefined;
  }
  if (ts.isCallExpression(node)) return argumentsReturnedBy(typing, node)?.every(isSame) ?? false;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;

  const symbol = checker.getSymbolAtLocation(node);
  const declaration = symbol && resolveAlias(typing, symbol).valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (declaration === constHolding(typing, holder)) return true;
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0 && isSame(declaration.initializer);
}

/** For a function such as `<T>(label: string, value: T) => T`, the arguments of which it must return one. */
function argumentsReturnedBy({ ts, checker }: Typing, call: TypeScript.CallExpression): TypeScript.Node[] | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration) || call.arguments.some(ts.isSpreadElement)) return undefined;
  const returned = declaration.type?.getText();
  if (!declaration.typeParameters?.some((it) => it.name.text === returned)) return undefined;
  const givers = declaration.parameters.filter((it) =>
    it.type
      ?.getText()
      .split(/[^\w$]+/)
      .includes(returned!),
  );
  const isPlain = givers.length > 0 && givers.every((it) => it.type!.getText() === returned);
  const hasReceiver = checker.getSignatureFromDeclaration(declaration)?.thisParameter !== undefined;
  return isPlain && !hasReceiver ? givers.map((it) => call.arguments[declaration.parameters.indexOf(it)]) : undefined;
}
