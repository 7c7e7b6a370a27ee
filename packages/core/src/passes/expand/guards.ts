// The run-time tests that a receiver has the member whose body is pasted. `analyze/marks.ts` says what they look for.
import type * as t from "@babel/types";
import type { InlineFunction } from "../../analyze/inline-functions";
import { classKeyOf, functionKeyOf, isOnPrototype, namesMarks } from "../../analyze/marks";
import * as b from "../../ir/build";
import type { Variable } from "../../syntax/variable";
import type { Context } from "./context";
import { sharedHelper } from "./helpers";
import { isBuiltIn } from "../../analyze/array-methods";
import { arrayGuard } from "./array-methods";

/**
 * Whether members that may stay calls do so here. In a fallback, each level of nesting would double the code. In our own
 * output, the fallbacks are where those calls are.
 */
export function keepsOptionalMembers({ isFallback, run: { compilation } }: Context): boolean {
  return isFallback || namesMarks(compilation, compilation.current);
}

export function symbolFor(key: string): t.Expression {
  return b.callGlobal("Symbol", "for", [b.literal(key)]);
}

/** `key.symbol || key()`. A hoisted function keeps the symbol, since a cycle of imports may run this before its module. */
export function cachedSymbol(cx: Context, key: string): t.Expression {
  const code = `function key() { return key.symbol = Symbol.for(${JSON.stringify(key)}); }`;
  const helper = sharedHelper(cx, key, code, "links");
  return b.binary("||", b.member(b.reference(helper), "symbol"), b.call(b.reference(helper), []));
}

/** `holder[key] === holder` */
function hasMark(holder: Variable, key: t.Expression): t.Expression {
  return b.binary("===", b.member(b.reference(holder), key), b.reference(holder));
}

/** Tells the simplifier which class a guard looks for. */
function confirming(fn: InlineFunction, guard: t.Expression): t.Expression {
  return isOnPrototype(fn) ? Object.assign(guard, { confirms: fn.holder }) : guard;
}

export function accessorGuard(cx: Context, fn: InlineFunction, self: Variable): t.Expression {
  return confirming(fn, hasMark(self, cachedSymbol(cx, classKeyOf(cx.run.compilation, fn)!)));
}

/** A call that has no other way to run also takes a receiver of the right class, such as one that binds its methods. */
export function methodGuard(
  cx: Context,
  fn: InlineFunction,
  { self, method }: { self: Variable; method: Variable },
  acceptsClass: boolean,
): t.Expression {
  if (isBuiltIn(fn.module)) return arrayGuard(cx, fn, { self, method }, acceptsClass);
  const isTheFunction = confirming(
    fn,
    b.binary("&&", b.reference(method), hasMark(method, b.literal(functionKeyOf(fn)))),
  );
  const key = acceptsClass && classKeyOf(cx.run.compilation, fn);
  return key ? b.binary("||", isTheFunction, confirming(fn, hasMark(self, cachedSymbol(cx, key)))) : isTheFunction;
}
