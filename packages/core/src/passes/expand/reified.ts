// `has<number>` with no call  →  `function (value) { return typeof value === "number"; }`
import type * as t from "@babel/types";
import { isTypeMarker, meaningOf } from "../../analyze/meaning";
import { declaredMemberOf } from "../../analyze/members";
import type { Text } from "../../diagnostics/catalogue";
import { reifiedAsValue } from "../../diagnostics/texts/functions";
import type { TypeMarker } from "../../types/oracle";
import { isMember } from "../../syntax/kinds";
import { calleeOf, keepCall, openInlinedCall, knownBailoutOf, withTypes } from "./callee";
import { Frame, type Callee, type Context } from "./context";
import { copy, shell } from "./copy";
import { failure, reportFailure } from "./failure";
import { fillFunction } from "./functions";
import { markerFunction } from "./markers";
import { bailoutForFunction } from "./legality";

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

export function copyInstantiation(cx: Context, node: t.TSInstantiationExpression): t.Expression {
  const { compilation } = cx.run;
  const { expression } = node;
  const meaning = meaningOf(compilation, expression, cx.frame.module);
  if (meaning?.kind === "marker" && isTypeMarker(meaning.name))
    return markerFunction(cx, meaning.name as TypeMarker, node);
  const method = isMember(expression) ? declaredMemberOf(compilation, expression, cx.frame.module)?.method : undefined;
  if (method?.reified.length) return reportFailure(cx, reifiedAsValue(method.name), node);
  if (meaning?.kind !== "function" || meaning.fn.reified.length === 0) return copy(cx, expression);

  const callee = calleeOf(cx, meaning.fn, meaning.route);
  const reason = knownBailoutOf(cx, meaning.fn, node) ?? bailoutForFunction(cx, callee, node);
  if (!reason) return specialise(cx, callee, node);
  keepCall(cx, meaning.fn, node, reason);
  return failure(cx, lastError(cx), node);
}
