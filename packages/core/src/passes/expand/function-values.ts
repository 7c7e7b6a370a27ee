// An inline function or a type marker that is given by name to an inline parameter.
import type * as t from "@babel/types";
import type { InlineCall } from "../../analyze/calls";
import { isTypeMarker, meaningOf } from "../../analyze/meaning";
import type { TypeMarker } from "../../types/oracle";
import { statement } from "../../ir/build";
import { calleeOf, isOptedOut, keepCall, knownBailoutOf, withTypes } from "./callee";
import type { Context, Value } from "./context";
import { copy } from "./copy";
import { mayNotHaveRun } from "./load-state";
import { mayReadInTdz } from "./values";

/** A `const` function that is read in its temporal dead zone throws, and so must its expansion. */
export function checkInitialised(
  cx: Context,
  name: t.Node,
  { fn, route }: Pick<InlineCall, "fn" | "route">,
  out: t.Statement[],
): void {
  // Nothing of the project can run while a package loads.
  if (fn.module.source.package) return;
  const isImportedLate = route && (route.isLate || fn.node.type !== "FunctionDeclaration");
  if (mayReadInTdz(cx, name as t.Identifier) || (isImportedLate && mayNotHaveRun(cx, calleeOf(cx, fn, route).route)))
    out.push(statement(copy(cx, name)));
}

export function functionValueOf(cx: Context, node: t.Node, out: t.Statement[]): Value | undefined {
  const name = node.type === "TSInstantiationExpression" ? node.expression : node;
  const meaning = meaningOf(cx.run.compilation, name, cx.frame.module);
  if (meaning?.kind === "marker" && isTypeMarker(meaning.name) && name !== node) {
    return { kind: "marker", marker: meaning.name as TypeMarker, node, cx };
  }
  if (meaning?.kind !== "function" || isOptedOut(cx, meaning.fn, node)) return undefined;
  const reason = knownBailoutOf(cx, meaning.fn, node);
  if (reason) return void keepCall(cx, meaning.fn, node, reason);
  const callee = withTypes(cx, calleeOf(cx, meaning.fn, meaning.route), node);
  if (callee) checkInitialised(cx, name, meaning, out);
  return callee && { kind: "function", callee, node, cx };
}
