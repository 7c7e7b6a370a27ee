// `has<number>` with no call  →  `function (value) { return typeof value === "number"; }`
import type * as t from "@babel/types";
import { reenteredAt } from "../../analyze/cycles";
import { factsOf } from "../../analyze/facts";
import { hasMarks } from "../../analyze/marks";
import { isTypeMarker, markerOf } from "../../analyze/meaning";
import { reifiedValueAt } from "../../analyze/reified-values";
import type { Text } from "../../diagnostics/catalogue";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import * as b from "../../ir/build";
import { nameFor } from "../../ir/chain";
import type { Member } from "../../syntax/annotations";
import { temporary } from "../../syntax/variable";
import type { TypeMarker } from "../../types/oracle";
import { copyReceiver, plainAccess } from "./access";
import { bailoutForTypes, calleeOf, keepCall, openInlinedCall, knownBailoutOf, withTypes } from "./callee";
import { Frame, type Callee, type Context } from "./context";
import { copy, shell } from "./copy";
import { throwForeignReceiver } from "./dispatch";
import { failure } from "./failure";
import { fillFunction } from "./functions";
import { methodGuard } from "./guards";
import { markerFunction } from "./markers";
import { bailoutForFunction } from "./legality";
import { valueAfter } from "./paste";

/** The error that the step before has reported. */
function lastError({ run }: Context): Text {
  return run.problems.at(-1)!.text;
}

/** A copy of a reified function for the types that `at` gives it. */
export function specialise(cx: Context, plain: Callee, at: t.Node): t.Expression {
  const callee = withTypes(cx, plain, at);
  if (!callee) return failure(cx, lastError(cx), at);
  const { node, module, parent, route, types, fn } = callee;
  const { inlinedAt } = openInlinedCall(cx, fn!, at);
  const inner: Context = { ...cx, inlinedAt, inBodyOf: inlinedAt, keepsTypes: false, depth: cx.depth + 1 };
  const frame = Object.assign(new Frame(node, module, parent), { caller: cx.frame, route, types, origin: "pasted" });
  const type = node.type === "ArrowFunctionExpression" ? node.type : "FunctionExpression";
  const out = { ...shell(inner, node), type, id: null, givenName: fn!.name } as t.FunctionExpression;
  return fillFunction(inner, frame, out, {});
}

/** The copy of a method, behind the guard of a required call. One that reads `this` would lose it if it had been bound. */
function specialiseMethod(cx: Context, callee: Callee, access: Member, at: t.Node): t.Expression {
  const fn = callee.fn!;
  const lookup = { self: temporary(nameFor(access.object)), method: temporary("method") };
  const out: t.Statement[] = [
    b.declare(lookup.self, copyReceiver(cx, access, undefined)),
    b.declare(lookup.method, plainAccess(cx, access, lookup.self)),
  ];
  if (hasMarks(fn) && access.property.type !== "PrivateName") {
    const isOurs = methodGuard(cx, fn, lookup, !factsOf(fn.node).usesThis);
    out.push(b.ifElse(b.not(isOurs), throwForeignReceiver([fn], true)));
  }
  return valueAfter(cx, fn.name, out, specialise(cx, callee, at));
}

/**
 * `parse<User>`, or a bare `parse` whose place gives its types. Gives `undefined` for any other node, and for one that stays
 * with a warning: only written type arguments show that the function is meant to run.
 */
export function copyReifiedValue(cx: Context, node: t.Node): t.Expression | undefined {
  const { compilation, bailouts } = cx.run;
  const { module } = cx.frame;
  const found = reifiedValueAt(compilation, node, module);
  if (!found) return undefined;
  const { fn, route, method } = found;
  if (method?.isSure === false) return void keepCall(cx, fn, node, reasons.unsureMethod, true);

  const callee = calleeOf(cx, fn, route);
  const mayStay = node.type !== "TSInstantiationExpression";
  const bailoutForBare = (): Reason | undefined =>
    reenteredAt(compilation, node, fn, module, true)
      ? reasons.cycle
      : (bailoutForTypes(cx, callee, node) ?? bailouts.bailoutForOptional(cx.inlinedAt, node));
  const reason =
    (mayStay ? bailoutForBare() : undefined) ??
    knownBailoutOf(cx, fn, node) ??
    bailoutForFunction(cx, callee, node, method && { node: method.access.object, isRequired: true });
  if (!reason) return method ? specialiseMethod(cx, callee, method.access, node) : specialise(cx, callee, node);
  keepCall(cx, fn, node, reason, mayStay);
  return mayStay ? undefined : failure(cx, lastError(cx), node);
}

export function copyInstantiation(cx: Context, node: t.TSInstantiationExpression): t.Expression {
  const marker = markerOf(cx.run.compilation, node.expression, cx.frame.module);
  if (isTypeMarker(marker)) return markerFunction(cx, marker as TypeMarker, node);
  return copyReifiedValue(cx, node) ?? copy(cx, node.expression);
}
