// The guard of a built-in method of arrays, and the helpers of its body.
// `method === (__inline_forEach.method || __inline_forEach()) && typeof self === "object"`
import type * as t from "@babel/types";
import type { InlineFunction } from "../../analyze/inline-functions";
import * as b from "../../ir/build";
import { setInlinedAt } from "../../ir/inlined-at";
import { parentOf } from "../../syntax/annotations";
import type { Variable } from "../../syntax/variable";
import type { Context } from "./context";
import type { Lookup } from "./dispatch";
import { sharedHelper } from "./helpers";
import type { Run } from "./run";

const SAVER = "__inline_array_";

const isNative = (name: string): string =>
  String.raw`typeof method === "function" && /^\s*function ${name}\([^)]*\)\s*\{\s*\[native code\]/.test(Function.prototype.toString.call(method))`;

/**
 * A hoisted function keeps the method, since a cycle of imports may run a guard before its module. A method that was
 * patched before that is not the standard's, so a call that can fall back does, and the function keeps itself instead.
 */
function saverOf(name: string, isRequired: boolean): string {
  return `function saved() {
    const method = Array.prototype.${name};
    return saved.method || (saved.method = ${isRequired ? "method" : `${isNative(name)} ? method : saved`});
  }`;
}

/** An array of another realm, such as those that Node gives to a test under Jest, has methods of its own. */
function foreignTestOf(name: string): string {
  return `function isForeign(self, method) {
    return Array.isArray(self) && !(method instanceof Function) && ${isNative(name)};
  }`;
}

export function arrayGuard(cx: Context, { name }: InlineFunction, lookup: Lookup, isRequired: boolean): t.Expression {
  const [self, method] = [lookup.self, lookup.method].map((variable) => () => b.reference(variable));
  const saver = sharedHelper(cx, SAVER + (isRequired ? `${name}AtLoad` : name), saverOf(name, isRequired), "links");
  const saved = b.binary("||", b.member(b.reference(saver), "method"), b.call(b.reference(saver), []));
  const isObject = b.binary("===", b.unary("typeof", self()), b.literal("object"));
  const test = b.binary("&&", b.binary("===", method(), saved), isObject);
  if (!isRequired) return test;
  const isForeign = sharedHelper(cx, `__inline_foreign_${name}`, foreignTestOf(name), "links");
  return b.binary("||", test, b.call(b.reference(isForeign), [self(), method()]));
}

/** A function of the built-in module that is being copied, as a helper of this file. */
export function builtInHelper(cx: Context, { name, declarations }: Variable): t.Expression {
  const { start, end } = parentOf(declarations[0])!;
  return b.reference(sharedHelper(cx, `__inline_${name}`, cx.frame.module.source.text.slice(start!, end!), "links"));
}

/** The statements by which a module saves the methods that its guards compare with. */
export function savingOfArrayMethods({ helpers }: Run): t.Statement[] {
  const savers = [...helpers].filter(([name]) => name.startsWith(SAVER));
  return savers.map(([, { variable }]) => setInlinedAt(b.statement(b.call(b.reference(variable), [])), "links"));
}
