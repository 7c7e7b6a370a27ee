// The marks by which a guard knows an inline member at run time, with no import of its module.
// Published libraries carry these keys, so they are part of the library format.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { digestName } from "../base/digest";
import { isClass, keyName, parametersOf } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { nameOfHolder, withExport } from "./markable";
import { isShadowed, isStatic, kindOf, variableHolding } from "./members";
import { perCompilation, type Compilation } from "./compilation";
import { isPasted, roleOf } from "./roles";
import { areSealed } from "../policy/tags";
import { parentOf } from "../syntax/annotations";

export function isMethod(fn: InlineFunction): boolean {
  return kindOf(fn) === "method";
}

/** Whether a member lives on a prototype, and not on the class or the object itself. */
export function isOnPrototype({ node, holder }: InlineFunction): boolean {
  return holder!.type !== "ObjectExpression" && !isStatic(node);
}

/** `Bag.each`, for messages. */
export function qualifiedNameOf({ name, holder, isInferred }: InlineFunction): string {
  if (isInferred) return `${nameOfHolder(holder!) ?? "default"}.${name}`;
  const named = (holder as t.Class).id ?? variableHolding(holder!);
  return named ? `${named.name}.${name}` : name;
}

/** A decorator of the class, of the member, or of the other half of an accessor may replace it. */
export function isDecorated({ name, holder }: InlineFunction): boolean {
  const decorates = (entry: t.Node): boolean =>
    "key" in entry && keyName(entry.key, false) === name && !!(entry as t.ClassMethod).decorators?.length;
  return isClass(holder) && (!!holder.decorators?.length || holder.body.body.some(decorates));
}

/** A library of format 1 marks nothing, nor does a package that the host does not bundle. */
export function hasMarks({ module }: InlineFunction): boolean {
  return module.source.package?.isLinked ?? module.source.libraryFormat !== 1;
}

/** Whether a module's own text sets or tests a mark, which only our output does. */
export const namesMarks = perCompilation((_compilation, { source }: Module): boolean =>
  /(?:\[|Symbol\.for\()["']__inline_[\w$]+["']|function __inline_mark/.test(source.text),
);

/** Whether its module marks a member. Nothing can replace a `#private` one. */
export function isMarked(fn: InlineFunction): boolean {
  return hasMarks(fn) && isValidIdentifier(fn.name, false) && !isShadowed(fn) && !isDecorated(fn);
}

/** Whether its class is tagged `@inline @sealed`. */
export function isSealed({ holder }: InlineFunction): boolean {
  return isClass(holder) && isSealedClass(holder);
}

export function isSealedClass(holder: t.Class): boolean {
  const declaration = holder.type === "ClassExpression" && variableHolding(holder) && parentOf(parentOf(holder)!);
  return areSealed([...withExport(holder), ...(declaration ? withExport(declaration) : [])]);
}

/** The halves of an accessor, or a method alone. */
export function halvesOf(fn: InlineFunction): InlineFunction[] {
  return inlineFunctionsOf(fn.module).members.filter(
    (it) => it.holder === fn.holder && it.name === fn.name && isStatic(it.node) === isStatic(fn.node),
  );
}

/** Tells a member from every other, and stays the same when its body is edited. */
function identityOf(fn: InlineFunction): string {
  const pathOf = (it: InlineFunction): string => `${qualifiedNameOf(it)} ${isStatic(it.node)}`;
  const namesakes = inlineFunctionsOf(fn.module).members.filter((it) => pathOf(it) === pathOf(fn));
  const index = [...new Set(namesakes.map(({ holder }) => holder))].indexOf(fn.holder);
  return `${fn.module.source.id} ${pathOf(fn)} ${index}`;
}

/** Also tells it from its own versions with another body, as in another release of its package. */
function versionOf(fn: InlineFunction): string {
  const texts = halvesOf(fn).map(({ node }) => fn.module.source.text.slice(node.start!, node.end!));
  return `${identityOf(fn)} ${texts.join("").replace(/\s+/g, " ")}`;
}

/** The property of a method's function that holds the function itself, which a copy of it on a wrapper does not. */
export function functionKeyOf(fn: InlineFunction): string {
  return `__inline_${digestName("", versionOf(fn)).slice(1)}`;
}

/**
 * The name of the symbol under which a class or an object has a getter that gives the receiver, unless a subclass
 * overrides the member. Accessors have one, and so do the methods that a call may be unable to do without.
 */
export function classKeyOf(compilation: Compilation, fn: InlineFunction): string | undefined {
  if (!isMethod(fn)) return `__inline_${digestName(fn.name, versionOf(fn))}`;
  // A package is compiled apart from its callers, and the roles of its parameters are inferred in theirs.
  if (fn.module.source.package) return undefined;
  const takesLambda = parametersOf(fn.node).some((parameter) => isPasted(roleOf(compilation, parameter, fn.module)));
  return takesLambda || fn.reified.length > 0 ? `__inline_${digestName(fn.name, identityOf(fn))}` : undefined;
}
