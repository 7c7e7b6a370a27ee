// TypeScript keeps a reference narrowed across calls that assign to it, so a narrowed type is not always to be believed.
import type TypeScript from "typescript";
import { resolveAlias, type Typing } from "../program/typing";
import { membersOfUnion } from "../types/kinds";
import { runsBefore } from "./dominance";
import { afterTests } from "./passed-tests";
import { functionAround, pathOf, storeInto, Timeline, unwrapped } from "./timeline";

type Node = TypeScript.Node;
type Type = TypeScript.Type;
/** The stale types of the expressions met so far. One that is still open has none, which ends a cycle. */
type Known = Map<Node, Type[]>;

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

function isConditionalStore({ ts }: Typing, store: Node | undefined): boolean {
  return !!store && ts.isBinaryExpression(store) && store.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
}

/** Whether other code may have run before `use` since `path` was last set, or seen to have all of the type `declared`. */
function mayBeOutdated(typing: Typing, use: Node, path: string | undefined, declared: Type): boolean {
  const { ts, checker } = typing;
  const home = functionAround(typing, use);
  const timeline = Timeline.of(typing, home);
  const start = use.getStart();
  const loop = ts.findAncestor(use, (it) => ts.isIterationStatement(it, false));
  const repeatsFrom = (loop && ts.isForStatement(loop) ? loop.initializer?.end : undefined) ?? loop?.pos ?? -1;
  const runsCodeSince = (from: number): boolean => timeline.runsCodeBetween(from, start) || repeatsFrom >= from;
  let isFresh = false;
  for (const mention of timeline.mentionsBefore(path ?? "", start)) {
    const store = storeInto(typing, mention);
    // In `state = state.next()`, the store is still to come.
    if (store && store.end > start) continue;
    if (runsCodeSince((store ?? mention).end)) return true;
    isFresh = !!store || checker.getNonNullableType(checker.getTypeAtLocation(mention)) === declared;
    if (isFresh && !isConditionalStore(typing, store) && runsBefore(typing, mention, use)) return false;
  }
  // No narrowing is older than the first mention.
  return !isFresh && runsCodeSince(home.pos);
}

/** `declared`, if `use` has been narrowed from it and may since have changed. */
function ifOutdated(
  typing: Typing,
  use: Node,
  path: string | undefined,
  declared: Type | undefined,
  seen: Type,
): Type[] {
  const whole = declared && typing.checker.getNonNullableType(declared);
  const isNarrowed = whole && whole !== typing.checker.getNonNullableType(seen);
  return isNarrowed && mayBeOutdated(typing, use, path, whole) ? [whole] : [];
}

function typeOfKey({ ts, checker }: Typing, object: Type, name: string | undefined): Type | undefined {
  const holder = checker.getNonNullableType(object);
  const property = name === undefined ? undefined : checker.getPropertyOfType(holder, name);
  if (property) return checker.getTypeOfSymbol(property);
  return (
    checker.getIndexTypeOfType(holder, ts.IndexKind.Number) ?? checker.getIndexTypeOfType(holder, ts.IndexKind.String)
  );
}

function typesOfKey(typing: Typing, objects: Type[], name: string | undefined): Type[] {
  return objects.flatMap((it) => membersOfUnion(typing, it)).flatMap((it) => typeOfKey(typing, it, name) ?? []);
}

function staleTypesOfAccess(typing: Typing, node: TypeScript.AccessExpression, known: Known): Type[] {
  const { ts, checker } = typing;
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const name =
    ts.isPropertyAccessExpression(node) || ts.isLiteralExpression(key)
      ? (key as TypeScript.Identifier).text
      : undefined;
  const ofOtherObjects = typesOfKey(typing, staleTypesOf(typing, node.expression, known), name);
  const symbol = checker.getSymbolAtLocation(key);
  const isProperty = name !== undefined && symbol;
  if (isProperty && resolveAlias(typing, symbol).flags & ts.SymbolFlags.Variable)
    return staleTypesOfVariable(typing, node, symbol, known);
  const declaration = isProperty && symbol.valueDeclaration;
  // The property of a literal has the type of its value.
  if (declaration) ofOtherObjects.push(...staleTypesOf(typing, declaration, known));
  if (declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) return ofOtherObjects;
  const declared = isProperty
    ? checker.getTypeOfSymbol(symbol)
    : typeOfKey(typing, checker.getTypeAtLocation(node.expression), name);
  return [
    ...ofOtherObjects,
    ...ifOutdated(typing, node, pathOf(typing, node), declared, checker.getTypeAtLocation(node)),
  ];
}

/** A variable takes over the narrowing of what it copies, also through a pattern, unless it is declared as one type. */
function staleTypesOfCopy(typing: Typing, declaration: Node, known: Known): Type[] {
  const { ts, checker } = typing;
  const elements: TypeScript.BindingElement[] = [];
  let variable = declaration;
  for (; ts.isBindingElement(variable); variable = variable.parent.parent) elements.unshift(variable);
  if (!ts.isVariableDeclaration(variable) || !variable.initializer) return [];
  if (variable.type && !checker.getTypeFromTypeNode(variable.type).isUnion()) return [];
  const { initializer } = variable;
  let stale = staleTypesOf(typing, initializer, known);
  let path = pathOf(typing, initializer);
  let object = checker.getTypeAtLocation(initializer);
  for (const element of elements.filter((it) => !it.dotDotDotToken)) {
    const name = ts.isArrayBindingPattern(element.parent)
      ? String(element.parent.elements.indexOf(element))
      : (element.propertyName ?? element.name).getText();
    const declared = typeOfKey(typing, object, name);
    const given = [checker.getPropertyOfType(object, name)?.valueDeclaration, element.initializer];
    path = `${path}.${name}`;
    object = checker.getTypeAtLocation(element.name);
    stale = [
      ...typesOfKey(typing, stale, name),
      ...given.flatMap((it) => (it ? staleTypesOf(typing, it, known) : [])),
      ...ifOutdated(typing, initializer, path, declared, object),
    ];
  }
  return stale;
}

/** From where on a store counts for `use`. One that is written after it comes round with a loop, or never. */
function takesEffectAt({ ts }: Typing, store: Node, use: Node): number {
  if (store.end <= use.pos) return store.end;
  return ts.findAncestor(use, (it) => ts.isIterationStatement(it, false) && store.end <= it.end)?.pos ?? -1;
}

function staleTypesOfVariable(typing: Typing, node: Node, written: TypeScript.Symbol, known: Known): Type[] {
  const { ts, checker } = typing;
  const symbol = resolveAlias(typing, written);
  const declaration = symbol.valueDeclaration;
  if (!declaration) return [];
  const declared = checker.getTypeOfSymbol(symbol);
  const type = checker.getTypeAtLocation(node);
  const isNarrowed = checker.getNonNullableType(declared) !== checker.getNonNullableType(type);
  const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant;
  const stores = isConst ? [] : Timeline.of(typing, functionAround(typing, declaration)).storesInto(symbol.name);
  const mayChange = isNarrowed && stores.some((it) => functionAround(typing, it) !== functionAround(typing, node));
  // An assignment hands on a narrowing as a first value does.
  const takesOver = isNarrowed || !(declaration as TypeScript.VariableDeclaration).type;
  const assigned = stores
    .filter(ts.isBinaryExpression)
    .filter(
      (it) => takesOver && checker.getSymbolAtLocation(it.left) === symbol && takesEffectAt(typing, it, node) >= 0,
    );
  const copied = [
    ...staleTypesOfCopy(typing, declaration, known),
    ...assigned.flatMap(({ right }) => staleTypesOf(typing, right, known)),
  ];
  const lastStore = Math.max(-1, ...assigned.map((store) => takesEffectAt(typing, store, node)));
  return [
    ...afterTests(typing, node, written, lastStore, copied),
    ...(mayChange ? ifOutdated(typing, node, pathOf(typing, node), declared, type) : []),
  ];
}

/** The arguments that a generic function seems to hand back, since they gave it its return type. */
function passedThrough({ checker }: Typing, call: TypeScript.CallExpression): Node[] {
  if (call.typeArguments || !checker.getResolvedSignature(call)?.declaration?.typeParameters) return [];
  const type = checker.getTypeAtLocation(call);
  return call.arguments.filter((it) => checker.getTypeAtLocation(it) === type);
}

function findStaleTypes(typing: Typing, node: Node, known: Known): Type[] {
  const { ts, checker } = typing;
  const ofAll = (...parts: Node[]): Type[] => parts.flatMap((part) => staleTypesOf(typing, part, known));
  if (ts.isSatisfiesExpression(node) || ts.isAwaitExpression(node)) return ofAll(node.expression);
  if (ts.isCallExpression(node)) return ofAll(...passedThrough(typing, node));
  if (ts.isConditionalExpression(node)) return ofAll(node.whenTrue, node.whenFalse);
  if (ts.isBinaryExpression(node)) {
    const isChoice = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(node.operatorToken.kind);
    return isChoice ? ofAll(node.left, node.right) : ofAll(node.right);
  }
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return staleTypesOfAccess(typing, node, known);
  if (ts.isPropertyAssignment(node)) return ofAll(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) {
    const variable = checker.getShorthandAssignmentValueSymbol(node);
    return variable ? staleTypesOfVariable(typing, node.name, variable, known) : [];
  }
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  return symbol ? staleTypesOfVariable(typing, node, symbol, known) : [];
}

/** The types that an expression may have besides its own, because something was assigned to since it was narrowed. */
export function staleTypesOf(typing: Typing, expression: Node, known: Known = new Map()): Type[] {
  const node = unwrapped(typing, expression);
  if (!known.has(node)) {
    known.set(node, []);
    known.set(node, [...new Set(findStaleTypes(typing, node, known))]);
  }
  return known.get(node)!;
}
