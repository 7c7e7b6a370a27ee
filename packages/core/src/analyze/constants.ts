// What a `const` is sure to hold, also if it belongs to the module of a pasted body.
import type * as t from "@babel/types";
import { isImmutable, isQuietRead } from "../ir/effects";
import { parentOf } from "../syntax/annotations";
import { isTypeOnly, keyName, memberName } from "../syntax/kinds";
import { constValueOf } from "../syntax/uses";
import { variableAt } from "../syntax/walk";
import { isStableCallee } from "./stable-callees";

/** The initialiser, in its source tree, of the `const` that a name of the working tree reads. */
export function initializerOf(name: t.Node): t.Expression | undefined {
  const variable = variableAt(name);
  const source = variable?.foreign ?? variable?.original;
  const value = source && isQuietRead(name) && isImmutable(source) ? constValueOf(source) : undefined;
  // `declare const X = 1` only says what something else should have set.
  return value && !isTypeOnly(parentOf(parentOf(value)!)!) ? value : undefined;
}

function isFreeze(callee: t.Node): boolean {
  if (callee.type !== "MemberExpression" || memberName(callee) !== "freeze") return false;
  return variableAt(callee.object)?.name === "Object" && isStableCallee(callee);
}

/** The value that a key has in `const NONE = Object.freeze({ … })`. Any other object may have been changed. */
export function frozenProperty(name: t.Node, key: string): t.Node | undefined {
  const call = initializerOf(name);
  const object = call?.type === "CallExpression" && isFreeze(call.callee) ? call.arguments[0] : undefined;
  return propertyOf(object, key);
}

/** The value that a key was given in `const NONE = { … }`. It is only a guess at the value that it has now. */
export function initialProperty(name: t.Node, key: string | undefined): t.Node | undefined {
  return key === undefined ? undefined : propertyOf(initializerOf(name), key);
}

function propertyOf(object: t.Node | undefined, key: string): t.Node | undefined {
  if (object?.type !== "ObjectExpression" || key === "__proto__") return undefined;
  const last = object.properties.findLast(
    (entry) => entry.type === "SpreadElement" || (keyName(entry.key, entry.computed) ?? key) === key,
  );
  return last?.type === "ObjectProperty" && keyName(last.key, last.computed) === key ? last.value : undefined;
}
