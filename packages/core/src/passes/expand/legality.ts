// Whether a function means the same when its body stands at a given place.
import type * as t from "@babel/types";
import { mayRunWhileDefined } from "../../analyze/class-definition";
import { factsOf, type Facts } from "../../analyze/facts";
import type { InlineFunction } from "../../analyze/inline-functions";
import { isDecorated } from "../../analyze/marks";
import { isStatic, thisHolderOf, variableHolding } from "../../analyze/members";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import { parentOf } from "../../syntax/annotations";
import { contains, isClass, isFunction, keyName } from "../../syntax/kinds";
import type { Variable } from "../../syntax/variable";
import { identifiersOf, mentions, someNode, variableAt } from "../../syntax/walk";
import { isInFunction, constValueOf } from "../../syntax/uses";
import { directivesOf } from "../../syntax/flow";
import type { Callee, Context, Frame } from "./context";
import { thisFrameOf } from "./receiver";
import { bailoutOfToolchain } from "./toolchain";
import { hasAccessors } from "../../analyze/private-names";
import { accessorsIn } from "./private-names";

/** How the result of a call is taken. A "followed" one must reach `follow` as it is, in no other expression. */
export type Use = "value" | "awaited" | "iterated" | "followed";

/** The use of a call that is one branch among several. */
export const inBranch = (use: Use): Use => (use === "followed" ? "value" : use);

/** The object of a member that is used. */
export interface Receiver {
  node: t.Node;
  /** Whether the use cannot stay as it is. */
  isRequired: boolean;
}

const MAX_OPEN_PASTES = 300;

function bailoutOfKind({ async, generator }: t.Function, use: Use): Reason | undefined {
  if (async && generator) return reasons.asyncGenerator;
  if (async) return use === "awaited" ? undefined : reasons.notAwaited;
  return generator && use !== "iterated" ? reasons.notIterated : undefined;
}

function bailoutOfMode(cx: Context, { node, fn }: Callee): Reason | undefined {
  const facts = factsOf(node);
  const directive = directivesOf(node).find((text) => /^(?:use (?!strict$)|worklet$)/.test(text));
  if (directive) return reasons.directive(directive);
  if (facts.hasThisTag) return reasons.thisTag;
  // A pasted function loses its type parameters, and a body its local types too.
  if (facts.hasDecoratedType && (fn || node.typeParameters)) return reasons.decoratedType;
  if (facts.isSloppyOnly) return reasons.sloppyOnly;
  if (!!node.isStrict !== cx.isStrict && facts.dependsOnMode) return reasons.strictness;
  if (node.isStrict || node.type === "ArrowFunctionExpression") return undefined;
  const hasWrittenParameter = node.params.flatMap(identifiersOf).some(({ variable }) => variable!.isWritten);
  const isMapped = facts.argumentsUse === "object" || (facts.argumentsUse === "items" && hasWrittenParameter);
  return isMapped || (facts.usesThis && !fn?.holder) ? reasons.sloppyOnly : undefined;
}

function bailoutOfNames(node: t.Function): Reason | undefined {
  if (node.type === "FunctionExpression" && node.id?.variable!.references.length) return reasons.selfReference;
  const parameters = node.params.flatMap(identifiersOf).map(({ variable }) => variable);
  if (new Set(parameters).size < parameters.length) return reasons.sloppyOnly;
  // A `var` of a parameter's name is a second variable, which only a closure among the defaults can tell.
  const redeclared = new Set(parameters.filter((variable) => variable!.declarations.length > 1));
  const keepsFirst = (inner: t.Node): boolean => (isFunction(inner) || isClass(inner)) && mentions(inner, redeclared);
  return redeclared.size > 0 && node.params.some((parameter) => someNode(parameter, keepsFirst))
    ? reasons.redeclaredParameter
    : undefined;
}

/** Whether `receiver` comes from the very class or object that the code around it sees. */
function isOwnReceiver(receiver: t.Node | undefined, fn: InlineFunction): boolean {
  const holder = fn.holder!;
  if (holder.type === "AssignmentExpression") return false;
  if (receiver?.type === "ThisExpression") {
    const entry = thisHolderOf(receiver);
    return parentOf(entry) === parentOf(fn.node) && isStatic(entry) === isStatic(fn.node);
  }
  if (receiver?.type === "NewExpression") return isOwnReceiver(receiver.callee, fn);
  const variable = receiver && variableAt(receiver);
  if (!variable || variable.isWritten) return false;
  if (variable === variableHolding(holder) || (isClass(holder) && variable === holder.self)) return true;
  const made = constValueOf(variable);
  const named = made?.type === "NewExpression" && variableAt(made.callee);
  return !!named && named !== variable && isOwnReceiver(made, fn);
}

/** For older targets, compilers get `super` wrong in fields, and in async arrows anywhere but in public methods. */
function compilesSuper({ home, thisHome }: Context): boolean {
  const { node } = thisHome;
  if (node.type !== "ClassPrivateMethod" && (node as t.ClassMethod).kind === "method") return true;
  for (let arrow: Frame | undefined = home; arrow && arrow !== thisHome; arrow = arrow.caller?.home)
    if ((arrow.node as t.Function).async) return false;
  return isFunction(node);
}

/** Whether a member that is pasted here reaches the private names of its class through accessors. */
export function needsAccessors(cx: Context, fn: InlineFunction, receiver: t.Node | undefined): boolean {
  const holder = fn.holder!;
  if (fn.name.startsWith("#")) return !!accessorsIn(cx.frame, holder);
  if (!hasAccessors(fn)) return false;
  if (hiddenPrivateNames(cx, factsOf(fn.node)).some(([, declaring]) => declaring === holder)) return true;
  if (variableHolding(holder)?.isTopLevel) return false;
  // The names that are visible here may be those of another evaluation of the class.
  return !isOwnReceiver(receiver, fn) || (receiver!.type === "ThisExpression" && isInFunction(holder));
}

function bailoutOfMember(
  cx: Context,
  fn: InlineFunction,
  at: t.Node,
  use: Receiver,
  opened?: t.Node,
): Reason | undefined {
  const { node: receiver, isRequired } = use;
  const facts = factsOf(fn.node);
  const holder = fn.holder!;
  if (isDecorated(fn)) return reasons.decorated;
  const isOwn = isOwnReceiver(receiver, fn);
  const hasSameThis = isOwn && receiver.type === "ThisExpression" && thisFrameOf(cx.frame) === cx.thisHome;
  if (facts.usesSuper && !(hasSameThis && compilesSuper(cx))) return reasons.usesSuper;
  const namesClass = isClass(holder) && !!holder.self && facts.free.has(holder.self);
  const hasInnerName = holder.type === "ClassDeclaration" && cx.classes.includes(holder);
  // `at` may be in a body that is pasted into another file, which the static code does not reach by reaching the body.
  const { current } = cx.run.compilation;
  const place = fn.module === current ? at : current.program;
  if (namesClass && !hasInnerName && mayRunWhileDefined(holder, place)) return reasons.classNotSet(holder.self!.name);
  // A class in a function is made anew at each call, with variables and private names of its own, but the same marks.
  // So `this` may have the member of another such class, as when a mixin is applied twice.
  const mayBeOfTwin = receiver.type === "ThisExpression" && !isRequired && isInFunction(holder);
  const isAtHome = fn.name.startsWith("#") ? !opened : isOwn && !mayBeOfTwin;
  if (isAtHome) return undefined;
  const isOnce = !!variableHolding(holder)?.isTopLevel;
  const isLocal = ({ kind, isTopLevel, scope }: Variable): boolean =>
    kind !== "global" && !isTopLevel && !(isOnce && scope === holder);
  const [privateName] = [...facts.privateNames].find(([, declaring]) => !isOnce && declaring !== opened) ?? [];
  const local = [...facts.free].find(isLocal)?.name ?? privateName;
  return local === undefined ? undefined : reasons.localName(local);
}

function bailoutOfArrow(cx: Context, { node, parent, closure }: Callee): Reason | undefined {
  const facts = factsOf(node);
  if (closure) return facts.usesSuper && closure.cx.thisHome !== cx.thisHome ? reasons.usesSuper : undefined;
  if (!facts.usesThis && !facts.usesSuper && !facts.usesNewTarget && facts.argumentsUse === "none") return undefined;
  const holder = parent && thisFrameOf(parent);
  return holder === cx.thisHome || (holder?.paste && !facts.usesSuper) ? undefined : reasons.lexicalThis;
}

function hiddenPrivateNames(cx: Context, facts: Facts): [string, t.Class | undefined][] {
  const declares = ({ body }: t.Class, name: string): boolean =>
    body.body.some((entry) => "key" in entry && entry.key.type === "PrivateName" && keyName(entry.key, false) === name);
  const holderHere = (name: string): t.Class | undefined => cx.classes.findLast((around) => declares(around, name));
  return [...facts.privateNames].filter(([name, holder]) => holderHere(name) !== holder);
}

/**
 * What keeps a function's code from standing in this file and at this place, whether pasted or as a function.
 * `opened` is the class whose accessors it is given.
 */
function bailoutOfPlace(cx: Context, { node, module, fn, parent }: Callee, opened?: t.Node): Reason | undefined {
  const facts = factsOf(node);
  const { current } = cx.run.compilation;
  if (facts.hasEval) return reasons.usesEval;
  if (fn && facts.hasTaggedTemplate) return reasons.taggedTemplate;
  if (fn && module.dynamicScopes.some((scope) => contains(scope, node))) return reasons.dynamicScope;
  const [privateName] =
    hiddenPrivateNames(cx, facts).find(([, holder]) => holder !== opened && !accessorsIn(parent, holder)) ?? [];
  if (privateName) return reasons.privateName(privateName);
  if (module === current) return undefined;
  if (facts.moduleBound) return reasons.moduleBound(facts.moduleBound);
  for (const { kind, name } of facts.free) {
    if (kind === "global" && (module.ambientExports.has(name) || current.ambientExports.has(name)))
      return reasons.moduleBound(`\`${name}\` of an \`export declare\``);
  }
  return facts.hasClassOrEnum && module.types && module.types !== current.types ? reasons.typescriptOnly : undefined;
}

/** What ties a member to its class, or an arrow to the `this` around it. */
function bailoutOfHome(
  cx: Context,
  callee: Callee,
  at: t.Node,
  receiver?: Receiver,
  opened?: t.Node,
): Reason | undefined {
  const { node, fn } = callee;
  if (fn?.holder) return bailoutOfMember(cx, fn, at, receiver!, opened);
  return node.type === "ArrowFunctionExpression" ? bailoutOfArrow(cx, callee) : undefined;
}

export function bailoutFor(cx: Context, callee: Callee, at: t.Node, use: Use, receiver?: Receiver): Reason | undefined {
  if (cx.depth >= MAX_OPEN_PASTES) return reasons.tooDeep;
  if (cx.frame.module.dynamicScopes.some((scope) => contains(scope, at))) return reasons.dynamicScope;
  const { fn } = callee;
  const opened = fn?.holder && needsAccessors(cx, fn, receiver?.node) ? fn.holder : undefined;
  return (
    bailoutOfKind(callee.node, use) ??
    bailoutOfPlace(cx, callee, opened) ??
    bailoutOfToolchain(cx, callee, at) ??
    bailoutOfMode(cx, callee) ??
    bailoutOfNames(callee.node) ??
    bailoutOfHome(cx, callee, at, receiver, opened)
  );
}

/** What keeps a copy of the function itself from standing here. */
export function bailoutForFunction(cx: Context, callee: Callee, at: t.Node, receiver?: Receiver): Reason | undefined {
  const { usesSuper, dependsOnMode } = factsOf(callee.node);
  if (usesSuper) return reasons.usesSuper;
  if (dependsOnMode && !!callee.node.isStrict !== cx.isStrict) return reasons.strictness;
  return bailoutOfPlace(cx, callee) ?? bailoutOfHome(cx, callee, at, receiver);
}
