// `is<Order>(x)`  →  `do { const value = x; leave value instanceof Order }`
import type * as t from "@babel/types";
import { variableHolding } from "../../analyze/members";
import { TYPE_MARKERS } from "../../graph/resolve/markers";
import type { Answer, MarkerCode, TypeMarker, ValueReference } from "../../types/oracle";
import { setInlinedAt } from "../../ir/inlined-at";
import { array, arrow, declare, literal, member, reference, statement, undefinedValue } from "../../ir/build";
import { isClass } from "../../syntax/kinds";
import { spanOf, type Module } from "../../syntax/module";
import { parseSnippet } from "../../ir/snippet";
import { temporary, pastedVariable, type Variable } from "../../syntax/variable";
import { walk } from "../../syntax/walk";
import { memo } from "../../base/memo";
import type { Context, Frame } from "./context";
import { copy } from "./copy";
import { reportFailure } from "./failure";
import { declareHelper } from "./helpers";
import { valueAfter } from "./paste";
import { variableOf } from "./values";

/** Where a marker is written with its type. */
interface Written {
  node: t.Node;
  cx: Context;
}

/** A local class belongs to one of the calls that led here. */
function localVariable(cx: Context, at: t.Node, variable: Variable, module: Module): Variable | undefined {
  const scope = variable.scope!;
  const places = [spanOf(cx.frame.module, at)];
  for (let inlinedAt = cx.inlinedAt; inlinedAt; inlinedAt = inlinedAt.parent) places.push(inlinedAt.span);
  const isInScope = places.some(
    ({ source, start }) => source === module.source && scope.start! <= start && start < scope.end!,
  );
  if (!isInScope && !variable.isTopLevel) return undefined;
  const { root } = cx.run;
  const owns = (outer: Frame): boolean => outer.module === module && outer !== root && outer.holds(scope);
  for (let frame: Frame | undefined = cx.frame; frame && !variable.isTopLevel; frame = frame.caller) {
    if (frame.find(owns)) return variableOf({ ...cx, frame }, variable);
  }
  return module === root.module ? variableOf({ ...cx, frame: root }, variable) : undefined;
}

/** Inside a class, its inner name has its value sooner than the outer one. */
function ownNameInClass(cx: Context, variable: Variable): Variable | undefined {
  const isIt = ({ node }: Frame): boolean => isClass(node) && !!node.self && variableHolding(node) === variable;
  for (let frame: Frame | undefined = cx.frame; frame; frame = frame.caller) {
    const holder = frame.find(isIt);
    if (holder) return variableOf({ ...cx, frame: holder }, (holder.node as t.Class).self!);
  }
  return undefined;
}

function resolveReference(
  cx: Context,
  at: t.Node,
  { declaration, exportedAs, specifier }: ValueReference,
): Variable | undefined {
  const { compilation, imports, root } = cx.run;
  const name = declaration.source.text.slice(declaration.start, declaration.end);
  if (specifier !== undefined && exportedAs !== undefined) return imports.named({ specifier }, exportedAs, name);
  const source = compilation.view.sourceAt(declaration.source.file);
  if (!source) return undefined;
  if (source !== root.module.source && exportedAs !== undefined) return imports.exported(source, exportedAs, name);
  const module = compilation.moduleOf(source);
  const variable = module?.variables.find(({ declarations }) =>
    declarations.some(({ start }) => start === declaration.start),
  );
  const declared = variable ?? module?.topLevel.get(name);
  if (!module || !declared) return undefined;
  const self = ownNameInClass(cx, declared);
  if (self) return self;
  if (module === root.module || !declared.isTopLevel) return localVariable(cx, at, declared, module);
  const route = cx.frame.module === module ? cx.frame.route : undefined;
  return imports.hidden(module, { kind: "value", variable: declared }, route);
}

/** Declares the helpers: once in the file, or here if they need a local class. */
function declareHelpers(cx: Context, code: MarkerCode, names: Map<string, Variable>, out: t.Statement[]): void {
  const isLocal = [...names.values()].some(({ original, isTopLevel }) => original && !isTopLevel);
  const helpers = isLocal ? new Map<string, { variable: Variable; declaration?: t.Statement }>() : cx.run.helpers;
  for (const { name } of code.helpers) {
    names.set(name, memo(helpers, name, () => ({ variable: pastedVariable(name, "function") })).variable);
  }
  for (const { name, declaration } of code.helpers) {
    const helper = helpers.get(name)!;
    helper.declaration ??= declareHelper(declaration, helper.variable, (free) => names.get(free));
    if (isLocal) out.push(helper.declaration);
  }
}

/** Asks for the marker's code until every class that it names can be reached from here. */
function reachableCode(
  cx: Context,
  marker: TypeMarker,
  written: Written,
  names: Map<string, Variable>,
): Answer<MarkerCode> {
  const { frame, run } = written.cx;
  const unreachable = new Set<string>();
  for (;;) {
    const answer = run.compilation
      .oracle()
      .markerCode(marker, spanOf(frame.module, written.node), frame.types, unreachable);
    const known = unreachable.size;
    for (const needed of answer.ok ? answer.value.references : []) {
      const variable = resolveReference(cx, written.node, needed);
      if (variable) names.set(needed.placeholder, variable);
      else unreachable.add(needed.placeholder);
    }
    if (unreachable.size === known) return answer;
  }
}

/** The marker's result for its parameters, or code that throws after an error. */
function check(
  cx: Context,
  marker: TypeMarker,
  written: Written,
  parameters: Variable[],
  out: t.Statement[],
): t.Expression {
  written.cx.run.noteChange();
  const names = new Map<string, Variable>();
  const answer = reachableCode(cx, marker, written, names);
  if (!answer.ok) return reportFailure(written.cx, answer.text, written.node);
  declareHelpers(cx, answer.value, names, out);
  TYPE_MARKERS[marker].forEach((name, place) => names.set(name, parameters[place]));
  const [parsed] = parseSnippet(`(${answer.value.expression})`, (name) => names.get(name));
  const { expression } = parsed as t.ExpressionStatement;
  walk(expression, (node) => void (setInlinedAt(node, cx.inlinedAt ?? "checks").loc = written.node.loc));
  return expression;
}

const parametersOf = (marker: TypeMarker): Variable[] => TYPE_MARKERS[marker].map((name) => temporary(name));

export function expandMarker(cx: Context, marker: TypeMarker, written: Written, args: t.Node[]): t.Expression {
  const out: t.Statement[] = [];
  const parameters = parametersOf(marker);
  let items = args.map((argument) => copy(cx, argument));
  if (args.some(({ type }) => type === "SpreadElement")) {
    const all = temporary("items");
    out.push(declare(all, array(items)));
    items = parameters.map((_, place) => member(reference(all), literal(place)));
  }
  out.push(...parameters.map((parameter, place) => declare(parameter, items[place] ?? undefinedValue())));
  out.push(...items.slice(parameters.length).map(statement));
  return valueAfter(cx, marker, out, check(cx, marker, written, parameters, out));
}

/** `is<Order>` with no call. */
export function markerFunction(cx: Context, marker: TypeMarker, node: t.Node): t.Expression {
  const out: t.Statement[] = [];
  const parameters = parametersOf(marker);
  const result = check(cx, marker, { node, cx }, parameters, out);
  return arrow(
    parameters.map((parameter) => reference(parameter)),
    valueAfter(cx, marker, out, result),
  );
}
