// Whether inlining a function can do anything that a JIT does not do by itself.
import type * as t from "@babel/types";
import { isLambda, parametersOf } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { accessOn, constValueOf } from "../syntax/uses";
import { someOwnNode } from "../syntax/walk";
import { inlineCallOf } from "./calls";
import { perCompilation, type Compilation } from "./compilation";
import { factsOf } from "./facts";
import { variableOfParameter, type InlineFunction } from "./inline-functions";
import { callsItems } from "./lambda-places";
import { isSealed } from "./marks";
import { isPasted, verdictOf } from "./roles";

/** Whether a parameter takes a lambda, or an object or a list of which only parts are read. */
function takesParts(compilation: Compilation, parameter: t.Node, module: Module): boolean {
  const variable = variableOfParameter(parameter);
  if (!variable || isPasted(verdictOf(compilation, variable, module).declared)) return true;
  return variable.references.some((use) => accessOn(use) || callsItems(use));
}

/** Whether a function may give a new lambda or object. */
const givesObject = perCompilation(
  (compilation, { node: { body }, module }: InlineFunction): boolean => {
    const seen = new Set<t.Node>();
    const isNew = (node: t.Node | null | undefined): boolean => {
      if (!node || seen.has(node)) return false;
      seen.add(node);
      if (node.type === "ConditionalExpression") return isNew(node.consequent) || isNew(node.alternate);
      if (node.type === "LogicalExpression") return isNew(node.left) || isNew(node.right);
      if (node.type === "Identifier") return !node.variable!.isTopLevel && isNew(constValueOf(node.variable));
      const callee = node.type === "CallExpression" && inlineCallOf(compilation, node, module)?.fn;
      return callee
        ? givesObject(compilation, callee)
        : isLambda(node) || /^(?:Object|Array|New)Expression$/.test(node.type);
    };
    if (body.type !== "BlockStatement") return isNew(body);
    return someOwnNode(body, (node) => node.type === "ReturnStatement" && isNew(node.argument));
  },
  () => false,
);

export function mayGain(compilation: Compilation, fn: InlineFunction): boolean {
  const { node, module, reified } = fn;
  const { argumentsUse, usesThis } = factsOf(node);
  if (reified.length > 0 || node.generator || node.async || argumentsUse !== "none") return true;
  if (usesThis && isSealed(fn)) return true;
  return (
    parametersOf(node).some((parameter) => takesParts(compilation, parameter, module)) || givesObject(compilation, fn)
  );
}
