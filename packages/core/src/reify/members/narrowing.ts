// TypeScript keeps a reference narrowed across calls that assign to it, so a narrowed type is not always to be believed.
import type TypeScript from "typescript";
import { resolveAlias, type Typing } from "../program/typing";
import { membersOfUnion } from "../types/kinds";
import { runsBefore } from "./dominance";
import { afterTests } from "./passed-tests";
import { functionAround, pathOf, storeInto, Timeline, unwrapped } from "./timeline";

type Node = TypeScript.Node;
type Type = TypeScript.Type;
/** An expression, or all that is assigned to a variable. */
type Subject = Node | TypeScript.Symbol;
/** The stale types of the subjects met so far. One that is still open has none, which ends a cycle. */
type Known = Map<Subject, Type[]>;

const storesBySymbol = new WeakMap<TypeScript.Symbol, Node[]>();
const surelyCurrent = new WeakMap<TypeScript.TypeChecker, Set<Subject>>();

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
  const ofOtherObjects = typesOfKey(typing, staleTypesIn(typing, node.expression, known), name);
  const symbol = checker.getSymbolAtLocation(key);
  const isProperty = name !== undefined && symbol;
  if (isProperty && resolveAlias(typing, symbol).flags & ts.SymbolFlags.Variable)
    return staleTypesOfVariable(typing, node, symbol, known);
  const declaration = isProperty && symbol.valueDeclaration;
  // The property of a literal has the type of its value.
  if (declaration) ofOtherObjects.push(...staleTypesIn(typing, declaration, known));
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
  let stale = staleTypesIn(typing, initializer, known);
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
      ...given.flatMap((it) => (it ? staleTypesIn(typing, it, known) : [])),
      ...ifOutdated(typing, initializer, path, declared, object),
    ];
  }
  return stale;
}

/** From where on a store counts for `use`. One that is written after it comes round with a loop, or never. */
function takesEffectAt(typing: Typing, store: Node, use: Node): number {
  const { ts } = typing;
  if (functionAround(typing, store) !== functionAround(typing, use)) return Infinity;
  if (store.pos <= use.pos) return ts.isBinaryExpression(store) ? store.end : store.pos;
  return ts.findAncestor(use, (it) => ts.isIterationStatement(it, false) && store.end <= it.end)?.pos ?? -1;
}

function storesInto(typing: Typing, symbol: TypeScript.Symbol): Node[] {
  const { ts, checker } = typing;
  const declaration = symbol.valueDeclaration!;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant) return [];
  if (!storesBySymbol.has(symbol)) {
    const targets = Timeline.of(typing, functionAround(typing, declaration)).targetsNamed(symbol.name);
    const isIt = (it: Node): boolean =>
      ts.isShorthandPropertyAssignment(it.parent) || checker.getSymbolAtLocation(it) === symbol;
    storesBySymbol.set(
      symbol,
      targets.filter(isIt).map((it) => storeInto(typing, it)!),
    );
  }
  return storesBySymbol.get(symbol)!;
}

/** An assignment hands on a narrowing as a first value does. */
function staleTypesAssignedTo(typing: Typing, symbol: TypeScript.Symbol, use: Node, known: Known): Type[] {
  const { ts } = typing;
  const ofStores = (counts: (store: Node) => boolean): Type[] =>
    storesInto(typing, symbol)
      .filter(ts.isBinaryExpression)
      .filter((store) => ts.isIdentifier(store.left) && counts(store))
      .flatMap(({ right }) => staleTypesIn(typing, right, known));
  // Nearly always none is stale, and that is found once for all uses.
  const ofAll = remember(typing, known, symbol, () => ofStores(() => true));
  return ofAll.length === 0 ? ofAll : ofStores((store) => takesEffectAt(typing, store, use) >= 0);
}

function staleTypesOfVariable(typing: Typing, node: Node, written: TypeScript.Symbol, known: Known): Type[] {
  const { checker } = typing;
  const symbol = resolveAlias(typing, written);
  const declaration = symbol.valueDeclaration;
  if (!declaration) return [];
  const declared = checker.getTypeOfSymbol(symbol);
  const type = checker.getTypeAtLocation(node);
  const isNarrowed = checker.getNonNullableType(declared) !== checker.getNonNullableType(type);
  const takesOver = isNarrowed || !(declaration as TypeScript.VariableDeclaration).type;
  const copied = [
    ...staleTypesOfCopy(typing, declaration, known),
    ...(takesOver ? staleTypesAssignedTo(typing, symbol, node, known) : []),
  ];
  if (copied.length === 0 && !isNarrowed) return [];
  const lastStore = Math.max(-1, ...storesInto(typing, symbol).map((store) => takesEffectAt(typing, store, node)));
  const mayChange = isNarrowed && lastStore === Infinity;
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
  const ofAll = (...parts: Node[]): Type[] => parts.flatMap((part) => staleTypesIn(typing, part, known));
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

function staleTypesIn(typing: Typing, expression: Node, known: Known): Type[] {
  const node = unwrapped(typing, expression);
  return remember(typing, known, node, () => findStaleTypes(typing, node, known));
}

function remember({ checker }: Typing, known: Known, key: Subject, find: () => Type[]): Type[] {
  if (surelyCurrent.get(checker)?.has(key)) return [];
  if (!known.has(key)) {
    known.set(key, []);
    known.set(key, [...new Set(find())]);
  }
  return known.get(key)!;
}

/** The types that an expression may have besides its own, because something was assigned to since it was narrowed. */
export function staleTypesOf(typing: Typing, expression: Node): Type[] {
  const known: Known = new Map();
  const stale = staleTypesIn(typing, expression, known);
  // An answer from inside a cycle may lack types, unless there are none anywhere.
  if ([...known.values()].every((types) => types.length === 0)) {
    const current = surelyCurrent.get(typing.checker) ?? new Set();
    for (const key of known.keys()) current.add(key);
    surelyCurrent.set(typing.checker, current);
  }
  return stale;
}
