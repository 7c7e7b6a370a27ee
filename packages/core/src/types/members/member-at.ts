// Which inline members a property access may mean. Types only name the candidates; a guard confirms one at run time.
import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import type { Evidence, MemberCandidates } from "../oracle";
import type { TypeQueries } from "../program/queries";
import { nodeAt, resolveAlias, type Typing } from "../program/typing";
import { baseTypesOf, declaredTypeOf, isClassInstance, isConst, membersOfUnion } from "../describe/kinds";
import { declarationAt, isTypeGuessed } from "./guessed";
import { implementersOf, isTaggedReified } from "./implementers";
import { constHolding, holderOf, originOf } from "./origin";

type Type = TypeScript.Type;

export function memberAt(queries: TypeQueries, typing: Typing, span: Span): MemberCandidates | undefined {
  const { ts, checker } = typing;
  const name = nodeAt(typing, span) as TypeScript.Identifier;
  if (!name.parent || !ts.isPropertyAccessExpression(name.parent)) return undefined;
  const receiver = name.parent.expression;
  const propertyOf = (type: Type): TypeScript.Symbol | undefined => {
    const property = checker.getPropertyOfType(type, name.text);
    return property && (holderOf(typing, property) ? property : checker.getRootSymbols(property)[0]);
  };

  const narrowed = alternativesOf(typing, checker.getTypeAtLocation(receiver));
  const declared = declaredTypeIfMutable(typing, receiver);
  const wide = declared?.isUnion() ? alternativesOf(typing, declared) : narrowed;
  const types = narrowed.length > 0 ? narrowed : wide;
  const properties = types.map(propertyOf);
  const origins = properties.map((property) => property && originOf(queries, typing, property));
  if (!origins.some(Boolean)) {
    const behind = implementersOf(typing, types, name.text, span).flatMap((it) => originOf(queries, typing, it) ?? []);
    return behind.length > 0 ? { origins: [...behind, undefined], evidence: "guessed" } : undefined;
  }

  const evidence = (): Evidence => {
    const property = properties[0];
    const holder = property && holderOf(typing, property);
    const isSame = (type: Type): boolean => propertyOf(type)?.declarations?.[0] === property?.declarations?.[0];
    // A reified member cannot work as a call, so it is enough that no other declaration can be meant.
    if (holder && ts.isClassLike(holder) && isReified(property) && wide.every(isSame)) return "declared";
    if (wide.length > types.length || isTypeGuessed(typing, receiver)) return "guessed";
    if (types.length > 1) return "union";
    if (!ts.isClassLike(holder!)) {
      const isSet = isReified(property!) && isSetToObject(typing, receiver, holder!);
      return isSet || isTheObject(typing, receiver, holder!) ? "declared" : "guessed";
    }
    if (!isOfClass(typing, types[0], holder)) return "guessed";
    return !declared || alternativesOf(typing, declared).every(isSame) ? "declared" : "narrowed";
  };
  return { origins, evidence: evidence() };
}

/** The members of a union, less `null` and `undefined`. */
function alternativesOf(typing: Typing, type: Type): Type[] {
  const { TypeFlags } = typing.ts;
  const bound = type.flags & TypeFlags.Instantiable ? (typing.checker.getBaseConstraintOfType(type) ?? type) : type;
  return membersOfUnion(typing, bound).filter(
    ({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.VoidLike | TypeFlags.Never)),
  );
}

/** The declared type of a property or a `let`, whose narrowing other code can outdate. */
function declaredTypeIfMutable({ ts, checker }: Typing, reference: TypeScript.Expression): Type | undefined {
  let node = reference;
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    node = node.expression;
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!declaration || (ts.isParameter(declaration) && ts.isIdentifier(node))) return undefined;
  return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? undefined : checker.getTypeOfSymbol(symbol);
}

function isReified({ declarations = [] }: TypeScript.Symbol): boolean {
  return declarations.some(isTaggedReified);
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
  const isConstructor = (): boolean =>
    type === checker.getTypeOfSymbol(symbol) || type.getConstructSignatures().length > 0;
  if (!isClassInstance(typing, type) && !isConstructor()) return false;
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
  const { ts } = typing;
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

  const declaration = declarationAt(typing, node);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (declaration === constHolding(typing, holder)) return true;
  return isConst(typing, declaration) && isSame(declaration.initializer);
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
  return (body.getText().match(/\breturn\b/g)?.length ?? 0) <= 1 ? call.arguments[index] : undefined;
}
