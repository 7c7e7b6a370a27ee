// TypeScript keeps a reference narrowed across calls that assign to it, so a narrowed type is not always to be believed.
import type TypeScript from "typescript";
import { resolveAlias, type Typing } from "../program/typing";
import { membersOfUnion } from "../types/kinds";
import { functionAround, pathOf, storeInto, Timeline, unwrapped } from "./timeline";

type Node = TypeScript.Node;
type Type = TypeScript.Type;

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

/** Whether other code may have run since `path` came to have the type `narrowed`, which it has at `use`. */
function mayBeOutdated(typing: Typing, use: Node, path: string | undefined, narrowed: Type): boolean {
  const { ts, checker } = typing;
  const home = functionAround(typing, use);
  const timeline = Timeline.of(typing, home);
  const start = use.getStart();
  const loop = ts.findAncestor(use, (it) => ts.isIterationStatement(it, false));
  const runsCodeSince = (from: number): boolean =>
    timeline.runsCodeBetween(from, start) || (!!loop && loop.pos >= from);
  for (const mention of timeline.mentionsBefore(path ?? "", start)) {
    const store = storeInto(typing, mention);
    if (runsCodeSince(store && store.end <= start ? store.end : mention.end)) return true;
    if (store || checker.getNonNullableType(checker.getTypeAtLocation(mention)) !== narrowed) return false;
  }
  return runsCodeSince(home.pos);
}

/** `declared`, if `use` has been narrowed from it and may since have changed. */
function ifOutdated(
  typing: Typing,
  use: Node,
  path: string | undefined,
  declared: Type | undefined,
  seen: Type,
): Type[] {
  const narrowed = typing.checker.getNonNullableType(seen);
  const isNarrowed = declared && typing.checker.getNonNullableType(declared) !== narrowed;
  return isNarrowed && mayBeOutdated(typing, use, path, narrowed) ? [declared] : [];
}

function typeOfKey({ ts, checker }: Typing, object: Type, name: string | undefined): Type | undefined {
  const holder = checker.getNonNullableType(object);
  const property = name === undefined ? undefined : checker.getPropertyOfType(holder, name);
  if (property) return checker.getTypeOfSymbol(property);
  return (
    checker.getIndexTypeOfType(holder, ts.IndexKind.Number) ?? checker.getIndexTypeOfType(holder, ts.IndexKind.String)
  );
}

function staleTypesOfAccess(typing: Typing, node: TypeScript.AccessExpression, seen: Set<Node>): Type[] {
  const { ts, checker } = typing;
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const name =
    ts.isPropertyAccessExpression(node) || ts.isLiteralExpression(key)
      ? (key as TypeScript.Identifier).text
      : undefined;
  const ofOtherObjects = staleTypesOf(typing, node.expression, seen)
    .flatMap((object) => membersOfUnion(typing, object))
    .flatMap((object) => typeOfKey(typing, object, name) ?? []);
  const symbol = checker.getSymbolAtLocation(key);
  const isProperty = name !== undefined && symbol;
  if (isProperty && resolveAlias(typing, symbol).flags & ts.SymbolFlags.Variable)
    return staleTypesOfVariable(typing, node, symbol, seen);
  const declaration = isProperty && symbol.valueDeclaration;
  if (declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) return ofOtherObjects;
  const declared = isProperty
    ? checker.getTypeOfSymbol(symbol)
    : typeOfKey(typing, checker.getTypeAtLocation(node.expression), name);
  return [
    ...ofOtherObjects,
    ...ifOutdated(typing, node, pathOf(typing, node), declared, checker.getTypeAtLocation(node)),
  ];
}

/** A variable with no annotation takes over the narrowing of what it copies. */
function staleTypesOfCopy(typing: Typing, declaration: Node, type: Type, seen: Set<Node>): Type[] {
  const { ts, checker } = typing;
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable) || variable.type || !variable.initializer) return [];
  const { initializer } = variable;
  if (!ts.isBindingElement(declaration)) return staleTypesOf(typing, initializer, seen);
  const name = ts.isArrayBindingPattern(declaration.parent)
    ? String(declaration.parent.elements.indexOf(declaration))
    : (declaration.propertyName ?? declaration.name).getText();
  if (declaration.dotDotDotToken || declaration.initializer) return [];
  const declared = typeOfKey(typing, checker.getTypeAtLocation(initializer), name);
  return ifOutdated(typing, initializer, `${pathOf(typing, initializer)}.${name}`, declared, type);
}

function staleTypesOfVariable(typing: Typing, node: Node, written: TypeScript.Symbol, seen: Set<Node>): Type[] {
  const { checker } = typing;
  const symbol = resolveAlias(typing, written);
  const declaration = symbol.valueDeclaration;
  if (!declaration) return [];
  const declared = checker.getTypeOfSymbol(symbol);
  const type = checker.getTypeAtLocation(node);
  if (declared === type) return staleTypesOfCopy(typing, declaration, declared, seen);
  const assigners = Timeline.of(typing, functionAround(typing, declaration)).assignersOf(symbol.name);
  const isConst = typing.ts.getCombinedNodeFlags(declaration) & typing.ts.NodeFlags.Constant;
  const mayChange = !isConst && assigners.some((assigner) => assigner !== functionAround(typing, node));
  return mayChange ? ifOutdated(typing, node, pathOf(typing, node), declared, type) : [];
}

/** The types that an expression may have besides its own, because something was assigned to since it was narrowed. */
export function staleTypesOf(typing: Typing, expression: Node, seen = new Set<Node>()): Type[] {
  const { ts, checker } = typing;
  const node = unwrapped(typing, expression);
  if (seen.has(node)) return [];
  seen.add(node);
  const ofAll = (...parts: Node[]): Type[] => parts.flatMap((part) => staleTypesOf(typing, part, seen));
  if (ts.isConditionalExpression(node)) return ofAll(node.whenTrue, node.whenFalse);
  if (ts.isBinaryExpression(node)) {
    const isChoice = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(node.operatorToken.kind);
    return isChoice ? ofAll(node.left, node.right) : ofAll(node.right);
  }
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return staleTypesOfAccess(typing, node, seen);
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  return symbol ? staleTypesOfVariable(typing, node, symbol, seen) : [];
}
