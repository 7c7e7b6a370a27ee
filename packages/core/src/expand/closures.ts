// A lambda is pasted where it is called. If something needs the function after all, it is made where it was written.
import type * as t from "@babel/types";
import { factsOf } from "../analyze/facts";
import { lambdaNotInlined, type Reason } from "../diagnostics/texts/kept";
import type { Lambda } from "../syntax/annotations";
import { declaration, declarator, reference } from "../syntax/build";
import { spanOf } from "../syntax/module";
import { temporary, type Variable } from "../syntax/variable";
import type { Callee, Closure, Context } from "./context";
import { copy } from "./copy";

/** `parameter` is given if the lambda goes to an inline function, which is then the site of `cx`. */
export function closureOf(cx: Context, node: Lambda, out: t.Statement[], parameter?: string): Closure {
  const closure: Closure = { kind: "closure", node, cx, slot: declaration("const", []), captured: new Map() };
  out.push(closure.slot);
  if (parameter === undefined) return closure;
  closure.record = { parameter, span: spanOf(cx.frame.module, node), nodes: factsOf(node).nodes, copies: 0 };
  cx.site!.lambdas.push(closure.record);
  return closure;
}

export function calleeOfClosure(closure: Closure): Callee {
  const { frame } = closure.cx;
  return { node: closure.node, module: frame.module, parent: frame, route: frame.route, types: frame.types, closure };
}

export function keepLambda(cx: Context, node: t.Node, parameter: string, reason: Reason): void {
  const { name } = cx.site!.callee;
  cx.run.keptLambdas.set(node, reason);
  cx.run.report(cx, lambdaNotInlined(name, parameter, reason), node);
  cx.run.kept.push({ name, span: spanOf(cx.frame.module, node), reason: reason.why });
}

export function materialise(closure: Closure, reason: Reason): Variable {
  const { cx, node, record, captured, slot } = closure;
  let variable = captured.get("function");
  if (variable) return variable;
  captured.set("function", (variable = temporary(record?.parameter ?? "lambda")));
  if (record) keepLambda(cx, node, record.parameter, reason);
  const made = declarator(reference(variable), copy(cx, node));
  slot.declarations.push(made);
  return variable;
}
