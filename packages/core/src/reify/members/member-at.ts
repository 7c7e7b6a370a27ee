// Which inline member a property access is sure to mean. In doubt it means none, and the call stays a call.
import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import type { MemberOrigin } from "../oracle";
import type { Session } from "../program/session";
import { nodeAt, resolveAlias, type Typing } from "../program/typing";
import { baseTypesOf, declaredTypeOf, isClassInstance, membersOfUnion } from "../types/kinds";
import { isTypeGuessed } from "./guessed";
import { staleTypesOf, unionIfMutable } from "./narrowing";
import { constHolding, holderOf, originOf } from "./origin";
import { Timeline } from "./timeline";

type Type = TypeScript.Type;

export function memberAt(session: Session, typing: Typing, span: Span): MemberOrigin | undefined {
  const { ts, checker } = typing;
  const name = nodeAt(typing, span);
  const access = name.parent;
  if (!access || !(ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access))) return undefined;

  const declared = unionIfMutable(typing, access.expression);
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
  const mayHaveChanged = (): boolean =>
    !ts.isPrivateIdentifier(name) &&
    staleTypesOf(typing, access.expression)
      .flatMap((stale) => membersOfUnion(typing, stale))
      .some((it) => !isMissing(it) && !isOfClass(typing, it, holder));
  const isSure = ts.isClassLike(holder)
    ? isOfClass(typing, receiver, holder) && !isTypeGuessed(typing, access.expression) && !mayHaveChanged()
    : isTheObject(typing, access.expression, holder) ||
      (isReified(property) && isSetToObject(typing, access.expression, holder));
  if (isSure) return originOf(session, typing, property);
  const origin = isReified(property) ? originOf(session, typing, property) : undefined;
  return origin && { ...origin, isDoubtful: true };
}

function isReified({ declarations = [] }: TypeScript.Symbol): boolean {
  return declarations.some((it) => it.getFullText().slice(0, it.getLeadingTriviaWidth()).includes("@reified"));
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
  if (node === holder) return true;
  if (seen.has(node)) return false;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    return isSame(node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const givesThis = (it: TypeScript.Node): boolean =>
      ts.isClassLike(it) || (ts.isFunctionLike(it) && !ts.isArrowFunction(it));
    return ts.findAncestor(node, givesThis)?.parent === holder && constHolding(typing, holder) !== undefined;
  }
  if (ts.isCallExpression(node)) return isSame(argumentReturnedBy(typing, node));
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;

  const symbol = checker.getSymbolAtLocation(node);
  const declaration = symbol && resolveAlias(typing, symbol).valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (declaration === constHolding(typing, holder)) return true;
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0 && isSame(declaration.initializer);
}

/** Whether a property was given the object as its first value. It may have changed, but a reified call cannot stay. */
function isSetToObject(typing: Typing, node: TypeScript.Node, holder: TypeScript.Node): boolean {
  const { ts, checker } = typing;
  if (!ts.isPropertyAccessExpression(node)) return false;
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!declaration) return false;
  if (ts.isPropertyDeclaration(declaration))
    return !!declaration.initializer && isTheObject(typing, declaration.initializer, holder);
  // Another value of the literal's type, such as a mock, may hold anything.
  const { parent } = declaration;
  if (!isTheObject(typing, node.expression, parent) && !isSetToObject(typing, node.expression, parent)) return false;
  if (ts.isPropertyAssignment(declaration)) return isTheObject(typing, declaration.initializer, holder);
  const value = checker.getShorthandAssignmentValueSymbol(declaration);
  return !!value && resolveAlias(typing, value).valueDeclaration === constHolding(typing, holder);
}

/** The argument that a function such as `(label, value) => { log(label); return value; }` is seen to return. */
function argumentReturnedBy(typing: Typing, call: TypeScript.CallExpression): TypeScript.Node | undefined {
  const { ts, checker } = typing;
  const declaration = checker.getResolvedSignature(call)?.declaration as TypeScript.FunctionLikeDeclaration | undefined;
  const { body, parameters } = declaration ?? {};
  if (!body || !ts.isIdentifier(call.expression) || call.arguments.some(ts.isSpreadElement)) return undefined;
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  const returned = last && ts.isReturnStatement(last) ? last.expression : body;
  const index = parameters!.findIndex((it) => !it.dotDotDotToken && it.name.getText() === returned?.getText());
  if (index < 0 || parameters![0].name.getText() === "this") return undefined;
  const returnsOnce = (body.getText().match(/\breturn\b/g)?.length ?? 0) <= 1;
  const isAssigned = Timeline.of(typing, declaration!).targetsNamed(returned!.getText()).length > 0;
  return returnsOnce && !isAssigned ? call.arguments[index] : undefined;
}
