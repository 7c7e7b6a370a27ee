// A function that an inline call makes at the top level counts as one that makes it anew at each call:
//
//   const map = dual(2, body)  ⇒  function map(...args) { return dual(2, body)(...args); }
//
// That holds only if making it does nothing and it ignores `this`, which passes/expand/made-functions.ts checks.
import type * as t from "@babel/types";
import { memoized } from "../base/memo";
import { parentOf, setParent } from "../syntax/annotations";
import { isLiteral } from "../syntax/constant";
import { isLambda } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable, type Reference } from "../syntax/variable";
import { someNode, variableAt } from "../syntax/walk";
import { inlineCallOf } from "./calls";
import type { Compilation } from "./compilation";
import { factsOf } from "./facts";
import type { InlineFunction } from "./inline-functions";
import { mayReturnLambda } from "./lambda-places";
import { functionHeldBy, isSmall, onlyValueOf } from "./untagged";

/** Whether an argument means the same inside a function that runs later. */
function isTimeless(argument: t.Node): boolean {
  if (argument.type === "Identifier") return !argument.mayBeUnset;
  if (argument.type !== "ArrowFunctionExpression") return isLambda(argument) || isLiteral(argument);
  const { usesThis, argumentsUse, hasEval } = factsOf(argument);
  return !usesThis && !hasEval && argumentsUse === "none";
}

/** A `var` that is set after the call was still `undefined` to the maker, and to the functions that it names. */
function readsLaterVar({ node, module }: InlineFunction, call: t.Node, home: Module): boolean {
  const reached = new Set<t.Node>(module === home ? [node] : []);
  const isLater = (name: t.Node): boolean => {
    const variable = variableAt(name);
    if (!variable?.isTopLevel) return false;
    const value = functionHeldBy(variable) ?? onlyValueOf(variable);
    if (value) reached.add(value);
    return variable.kind === "var" && variable.declarations[0].start! > call.start!;
  };
  for (const code of reached) if (someNode(code, isLater)) return true;
  return false;
}

function wrapperOf(written: t.CallExpression): { node: t.Function; making: t.CallExpression } {
  const { start, end, loc } = written;
  const around = <Node extends t.Node>(node: Node, ...children: t.Node[]): Node => {
    for (const child of children) setParent(child, node);
    return Object.assign(node, { start, end, loc });
  };
  const args = new Variable("args", "param");
  const [declared, used] = [0, 1].map(() => around({ type: "Identifier", name: args.name, variable: args }));
  const making = { ...written };
  const spread = around({ type: "SpreadElement", argument: used }, used);
  const body = around({ type: "CallExpression", callee: making, arguments: [spread] }, making, spread);
  const exit = around({ type: "ReturnStatement", argument: body }, body);
  const block = around({ type: "BlockStatement", body: [exit], directives: [] }, exit);
  const rest = around({ type: "RestElement", argument: declared }, declared);
  const node = around(
    { type: "FunctionExpression", params: [rest], body: block, generator: false, async: false, isStrict: true },
    rest,
    block,
  );
  setParent(node, parentOf(written));
  args.scope = node;
  args.declarations.push(declared);
  args.references.push(used as Reference);
  return { node, making };
}

/** Two objects for one function, since only one that was asked for by name warns if it stays. */
const madeFor = memoized((_variable: Variable): { asked?: InlineFunction; quiet?: InlineFunction } => ({}));

export function madeFunctionOf(
  compilation: Compilation,
  variable: Variable,
  module: Module,
  isAsked: boolean,
): InlineFunction | undefined {
  const call = variable.isTopLevel && module.program.isStrict ? onlyValueOf(variable) : undefined;
  if (call?.type !== "CallExpression" || !call.arguments.every(isTimeless) || !(isAsked || isSmall(call)))
    return undefined;
  const { fn: maker, member } = inlineCallOf(compilation, call, module) ?? {};
  if (!maker || member || maker.reified.length > 0 || readsLaterVar(maker, call, module)) return undefined;
  if (!mayReturnLambda(compilation, maker.node, maker.module)) return undefined;
  return (madeFor(variable)[isAsked ? "asked" : "quiet"] ??= {
    ...wrapperOf(call),
    name: variable.name,
    nameNode: variable.declarations[0],
    variable,
    module,
    commented: [],
    tagged: new Map(),
    reified: [],
    isInferred: true,
    isQuiet: !isAsked,
  });
}
