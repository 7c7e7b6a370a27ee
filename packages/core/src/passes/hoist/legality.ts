// Whether a closure means the same when a top-level function makes it from the values that it reads.
import type * as t from "@babel/types";
import { isStandardGlobal } from "../../ir/effects";
import { isAnonymous } from "../../syntax/inferred-name";
import {
  bindsThis,
  isCall,
  isClass,
  isFunction,
  isLoop,
  isMember,
  isTypeOnly,
  memberName,
  runsLater,
} from "../../syntax/kinds";
import { isDeferred, isJestMock, macroAt } from "../../syntax/macros";
import type { Reference, Variable } from "../../syntax/variable";
import { forEachChild, variableAt } from "../../syntax/walk";
import { append } from "../../base/memo";
import { directivesOf } from "../../syntax/flow";
import { ancestorsOf, isWithin, type PlaceInfo, type Place } from "./places";

/** What a closure takes from the code around it. */
export interface Captures {
  variables: Map<Variable, Reference[]>;
  thisUses: t.ThisExpression[];
}

/** Hooks and Qwik's `$` functions, whose lambdas a later compiler must find at the call. */
const COMPILED_CALLEE = /^use[A-Z]|\$$/;

function isCompiledCall(node: t.Node): boolean {
  if (!isCall(node)) return false;
  const name = isMember(node.callee) ? memberName(node.callee) : variableAt(node.callee)?.name;
  return COMPILED_CALLEE.test(name ?? "");
}

/** Code in which names mean more than the binder knows, or which another tool reads as it is written. */
function isClosedOff(node: t.Node): boolean {
  const isSpecial = /^(?:WithStatement|TSModuleBlock|TSEnumDeclaration|Decorator)$/.test(node.type);
  const hasDirective = isFunction(node) && directivesOf(node).some((directive) => directive !== "use strict");
  return isSpecial || hasDirective || !!macroAt(node) || isJestMock(node);
}

/** Whether a node would mean something else at the top level. `seesOuterThis` is false under an inner `this`. */
function isBoundToPlace(node: t.Node, seesOuterThis: boolean): boolean {
  switch (node.type) {
    case "PrivateName":
      return true;
    case "Super":
      return seesOuterThis;
    case "MetaProperty":
      return seesOuterThis && node.meta.name === "new";
    case "ThisExpression":
      return seesOuterThis && !!node.mayBeInTdz;
    case "Identifier":
      return seesOuterThis && node.name === "arguments" && !!node.variable;
    case "JSXIdentifier":
      return seesOuterThis && node.name === "this";
    default:
      return isClosedOff(node);
  }
}

/** Code whose parts may run again, or in another order than they are written. */
function isUnordered({ node }: Place): boolean {
  return isLoop(node) || isClass(node) || node.type === "SwitchStatement";
}

/** Whether a function declaration, which can be called ahead of its place, is among the places. */
function hasHoisted(places: Place[]): boolean {
  return places.some(({ node }) => node.type === "FunctionDeclaration");
}

/** A class's inner name is in its TDZ in the `extends` clause and in computed keys. `path` leads up to the class. */
function isInMemberCode(path: Place[]): boolean {
  const [body, member, part] = path.toReversed();
  return body.node.type === "ClassBody" && runsLater(member.node, part.node);
}

/** Whether a variable is initialised when the closure at `place` is made, and keeps its value from then on. */
function isSettledAt(info: PlaceInfo, variable: Variable, uses: Reference[], place: Place): boolean {
  const [{ scope, home, readyAt }, another] = info.declarations.get(variable)!;
  if (another || variable.isVolatile || variable.isProperty) return false;
  if (!isWithin(place, scope) || readyAt >= place.start) return false;
  const between = ancestorsOf(place, scope);
  if (isClass(scope.node) && !isInMemberCode([place, ...between])) return false;
  const writes = info.writes.get(variable) ?? [];
  if (hasHoisted(between))
    return writes.length === 0 && variable.kind !== "class" && !uses.some(({ mayBeInTdz }) => mayBeInTdz);
  const settledBy = (between.findLast(isUnordered) ?? place).start;
  return writes.every((write) => write.home === home && write.end < settledBy);
}

/** Whether a function declaration may become a `const` where it stands. */
function isUsedOnlyAfterwards(info: PlaceInfo, variable: Variable, place: Place): boolean {
  const [declaration, another] = info.declarations.get(variable) ?? [];
  if (!declaration || another || variable.isPinned || info.writes.has(variable)) return false;
  const isLater = (read: Place): boolean =>
    read.start > place.end && isWithin(read, declaration.scope) && !hasHoisted(ancestorsOf(read, declaration.scope));
  return (info.reads.get(variable) ?? []).every((read) => isWithin(read, place) || isLater(read));
}

/** Under a computed key, a function gets its `.name` from where it stands, and so must stay there. */
function isNamedAtRunTime(node: t.Node): boolean {
  return isAnonymous(node) && node.givenName === undefined;
}

/** The values of an object become arguments, so nothing else in it may have an effect between them. */
function isPlainProperty(node: t.ObjectExpression["properties"][number]): boolean {
  if (node.type === "SpreadElement" || (node.type === "ObjectProperty" && isNamedAtRunTime(node.value))) return false;
  const { key, computed } = node;
  const isWellKnownSymbol =
    isMember(key) && !key.computed && isStandardGlobal(key.object) && variableAt(key.object)!.name === "Symbol";
  return !computed || isWellKnownSymbol;
}

function canLeave(info: PlaceInfo, place: Place): boolean {
  const { node } = place;
  // Solid runs a call in the braces of JSX at each read, which would make a new closure each time.
  const holdsBack = (around: Place): boolean =>
    isClosedOff(around.node) || (around.home === place.home && isDeferred(around.node));
  if (ancestorsOf(place).some(holdsBack) || isCompiledCall(place.parent!.node)) return false;
  if (node.type === "ObjectExpression") return node.properties.every(isPlainProperty);
  if (node.type === "FunctionDeclaration") return isUsedOnlyAfterwards(info, node.id!.variable!, place);
  return !isNamedAtRunTime(node);
}

/** The variable that holds the closure from the moment that it is made, through which it may call itself. */
export function ownVariableOf(info: PlaceInfo, { node, parent }: Place): Variable | undefined {
  if (node.type === "FunctionDeclaration") return node.id!.variable;
  const { declarations, kind } = parent!.node as t.VariableDeclaration;
  const declarator = kind === "const" ? declarations.find(({ init }) => init === node) : undefined;
  const variable = declarator && variableAt(declarator.id);
  return variable && info.declarations.has(variable) && !info.writes.has(variable) ? variable : undefined;
}

/** What must be handed to the function that makes the closure at `place`, or `undefined` if it has to stay. */
export function capturesOf(info: PlaceInfo, place: Place): Captures | undefined {
  if (!canLeave(info, place)) return undefined;
  const captures: Captures = { variables: new Map(), thisUses: [] };
  const isCaptured = (variable: Variable | undefined): variable is Variable =>
    !!variable && !!info.declarations.get(variable)?.some(({ scope }) => !isWithin(scope, place));
  // Inside a class, the naming pass turns its outer name into the inner one, which is initialised sooner.
  const classNames = new Set(ancestorsOf(place).flatMap(({ node }) => (isClass(node) && node.id?.variable) || []));
  let isBound = false;
  const visit = (node: t.Node, seesOuterThis: boolean): void => {
    if (isTypeOnly(node)) return;
    const variable = variableAt(node);
    isBound ||= isBoundToPlace(node, seesOuterThis) || classNames.has(variable!);
    isBound ||= !!(node as t.JSXOpeningElement).factories?.some(isCaptured);
    if (node.type === "ThisExpression" && seesOuterThis) captures.thisUses.push(node);
    if (isCaptured(variable)) append(captures.variables, variable, node as Reference);
    forEachChild(node, (child) => visit(child, seesOuterThis && !bindsThis(node, child)));
  };
  const { node } = place;
  const moved = node.type === "ObjectExpression" ? node.properties.filter(isFunction) : [node];
  for (const part of moved) visit(part, true);

  const own = ownVariableOf(info, place);
  const isSettled = ([variable, uses]: [Variable, Reference[]]): boolean =>
    variable === own || isSettledAt(info, variable, uses, place);
  return !isBound && [...captures.variables].every(isSettled) ? captures : undefined;
}
