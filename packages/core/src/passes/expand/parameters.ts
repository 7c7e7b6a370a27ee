// `f(a(), b())` for `function f(x, { y } = d)`  →  `const x = a(); const given = b(); const { y } = given === undefined ? d : given;`
import type * as t from "@babel/types";
import { callOfCallee } from "../../analyze/calls";
import { factsOf } from "../../analyze/facts";
import { inlineFunctionsOf, variableOfParameter } from "../../analyze/inline-functions";
import { callsItems } from "../../analyze/lambda-places";
import { meaningOf } from "../../analyze/meaning";
import { isPasted, roleOf, type Role } from "../../analyze/roles";
import { reasons } from "../../diagnostics/texts/kept";
import * as b from "../../ir/build";
import { isLiteral, isUndefined, LONGEST_REPEATED_STRING } from "../../syntax/constant";
import { isLambda, parametersOf } from "../../syntax/kinds";
import { parseSnippet } from "../../ir/snippet";
import { temporary, type Variable } from "../../syntax/variable";
import { identifiersOf } from "../../syntax/walk";
import { closureOf, keepLambda } from "./closures";
import type { Context, Value } from "./context";
import { copy } from "./copy";
import { deferGenerator } from "./generators";
import { functionValueOf } from "./function-values";
import { asyncBodyMarker } from "./rejections";
import { isKnownFunction, read, stopFollowing } from "./values";
import { bind, declarePattern, isTransparent } from "./bindings";
import { evaluate, follow, holdCopy, isItem, listOf, mayFollow } from "./follow";
import { isWorthFollowing, knownAt, MISSING, withSpreadItems } from "./known";
import type { Invocation } from "./paste";

/** An argument as it is written, or one that we supply. */
export type Operand = t.Node | Value;

interface Binding {
  /** Where the arguments are written, and where the parameters are. */
  caller: Context;
  body: Context;
  out: t.Statement[];
}

const NEVER_UNDEFINED =
  /^(?:Object|Array|Function|ArrowFunction|Class|New|Binary|Update)Expression$|^(?:Template|RegExp)Literal$/;

function isWritten(operand: Operand): operand is t.Node {
  return "type" in operand;
}

function isSpread(operand: Operand): boolean {
  return isWritten(operand) && operand.type === "SpreadElement";
}

export function copyOperand(cx: Context, operand: Operand): t.Expression {
  return isWritten(operand) ? copy(cx, operand) : read(cx, operand, cx.frame.node);
}

/** Runs an expression now, and gives what stands for its value later. */
export function hold(expression: t.Expression, name: string, out: t.Statement[]): Value {
  const isLong = expression.type === "StringLiteral" && expression.value.length > LONGEST_REPEATED_STRING;
  if (isLiteral(expression) && !isLong) return { kind: "constant", node: expression };
  const variable = temporary(name);
  out.push(b.declare(variable, expression));
  return { kind: "variable", variable };
}

/** What can be passed with nothing evaluated: a lambda, an inline function, or a call of an inline generator. */
function pastedValue(cx: Context, node: t.Node, role: Role, out: t.Statement[], parameter?: string): Value | undefined {
  const named = knownAt(cx, node);
  if (role === "iterated") return named?.kind === "generator" ? named : deferGenerator(cx, node, out);
  if (!isPasted(role)) return undefined;
  if (isLambda(node)) return closureOf(cx, node, out, parameter);
  return named && (isKnownFunction(named) || named.kind === "either") ? named : functionValueOf(cx, node, out);
}

function roleIn({ body }: Binding, parameter: t.Node): Role {
  return isTransparent(variableOfParameter(parameter))
    ? roleOf(body.run.compilation, parameter, body.frame.module)
    : "value";
}

/** The name to record a lambda under. Those that go to other lambdas are not recorded. */
function recordedName({ body }: Binding, parameter: t.Node): string | undefined {
  return body.frame.paste!.closure ? undefined : (variableOfParameter(parameter)?.name ?? "argument");
}

interface Given {
  value: Value;
  mayBeMissing: boolean;
}

function evaluateArgument(binding: Binding, operand: Operand, parameter: t.Node): Given {
  const { caller, out } = binding;
  if (!isWritten(operand)) return { value: operand, mayBeMissing: operand.kind === "variable" };
  const role = roleIn(binding, parameter);
  const name = recordedName(binding, parameter);
  const pasted = pastedValue(caller, operand, role, out, name);
  if (pasted) return { value: pasted, mayBeMissing: false };
  const variable = variableOfParameter(parameter);
  const isFollowed = role !== "noinline" && (!variable || isTransparent(variable));
  const expression = isFollowed ? follow(caller, operand, out, name) : copy(caller, operand);
  if (!("type" in expression)) return { value: expression, mayBeMissing: false };
  const value = holdCopy(operand, expression, variable?.name ?? "argument", out);
  // Under its own name, an inline function that is passed as a value would look like a call that we missed.
  const isCalled = !!variable?.references.some(callOfCallee);
  if (value.kind === "variable" && isCalled && meaningOf(caller.run.compilation, operand, caller.frame.module))
    value.variable.needsName = true;
  return { value, mayBeMissing: value.kind === "variable" && !NEVER_UNDEFINED.test(expression.type) };
}

function initialise(binding: Binding, parameter: t.Node, { value, mayBeMissing }: Given): void {
  const { body, out } = binding;
  const variable = variableOfParameter(parameter);
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const isAbsent = value.kind === "constant" && isUndefined(value.node);
  if (parameter.type !== "AssignmentPattern" || !(isAbsent || mayBeMissing)) return bind(body, pattern, value, out);
  const role = roleIn(binding, parameter);
  const steps: t.Statement[] = [];
  const fallback = isPasted(role)
    ? pastedValue(body, parameter.right, role, steps, recordedName(binding, parameter))
    : undefined;
  // Reading a function in its temporal dead zone throws, but only if the default is used.
  const isConditional = fallback?.kind === "function" && value.kind === "variable";
  for (const step of steps) out.push(isConditional ? b.ifElse(b.isMissing(value.variable), step) : step);
  if (fallback) {
    const chosen: Value = value.kind === "variable" ? { kind: "either", variable: value.variable, fallback } : fallback;
    return void body.frame.values.set(variable!, chosen);
  }
  let init = copy(body, parameter.right);
  if (value.kind === "variable") init = b.orDefault(value.variable, init);
  if (isTransparent(variable)) body.frame.values.set(variable, hold(init, variable.name, out));
  else out.push(declarePattern(body, pattern, init));
}

/** Puts the arguments from `first` on into one array, because a spread hides their positions or `arguments` shows them. */
function gather(binding: Binding, operands: Operand[], first: number, isSeen: boolean): Variable {
  const { caller, body, out } = binding;
  const node = body.frame.node as t.Function;
  const pasted = parametersOf(node)
    .slice(first)
    .find((parameter) => isPasted(roleIn(binding, parameter)));
  const name = pasted && recordedName(binding, pasted);
  for (const operand of name ? operands.slice(first) : []) {
    if (isWritten(operand) && isLambda(operand))
      keepLambda(caller, operand, name!, isSeen ? reasons.seenByArguments : reasons.afterSpread);
  }
  const items = operands.slice(first).map((operand) => copyOperand(caller, operand));
  const list = temporary("args");
  if (!isSeen || factsOf(node).argumentsUse !== "object") out.push(b.declare(list, b.array(items)));
  else {
    const [maker] = parseSnippet(`(function () { "use strict"; return arguments; })`, () => undefined);
    out.push(b.declare(list, b.call((maker as t.ExpressionStatement).expression, items)));
  }
  return list;
}

/** Whether `variable`, a rest parameter, is better taken as a known list than made. */
function followsRest({ caller, body }: Binding, variable: Variable | undefined, operands: Operand[]): boolean {
  const tag = variable && inlineFunctionsOf(body.frame.module).byNode.get(variable.scope!)?.tagged.get(variable);
  if (tag === "noinline" || (variable && !isTransparent(variable))) return false;
  // Each item gets a call site of its own if the loop is unrolled, even one that is not pasted.
  return !!variable?.references.some(callsItems) || operands.some((operand) => isWorthFollowing(caller, operand));
}

/** Runs the arguments in order, and then the defaults and patterns, as a call does. */
export function bindParameters(caller: Context, body: Context, invocation: Invocation, out: t.Statement[]): void {
  const operands = withSpreadItems(caller, invocation.operands);
  const binding: Binding = { caller, body, out };
  const { frame } = body;
  const node = frame.node as t.Function;
  const all: t.Node[] = parametersOf(node);
  const rest = all.at(-1)?.type === "RestElement" ? (all.at(-1) as t.RestElement) : undefined;
  const parameters = rest ? all.slice(0, -1) : all;
  for (const { variable } of all.flatMap(identifiersOf)) {
    const own = Object.assign(variable!.copy("temporary"), { isVolatile: false });
    frame.values.set(variable!, { kind: "variable", variable: own });
  }

  const argumentsUse = node.type === "ArrowFunctionExpression" ? "none" : factsOf(node).argumentsUse;
  const spreadAt = operands.findIndex(isSpread);
  const readsItems = argumentsUse !== "none" && (argumentsUse !== "length" || spreadAt >= 0);
  const restVariable = variableOfParameter(rest?.argument);
  const wantsList = readsItems || (!!rest && followsRest(binding, restVariable, operands.slice(parameters.length)));
  // With a spread the list has to be made. One attempt follows the rest, to learn whether the body calls its lambdas.
  const isProbed =
    spreadAt >= parameters.length && operands.slice(parameters.length).some((it) => isWritten(it) && isLambda(it));
  const isListed = wantsList && (spreadAt < 0 || isProbed) && mayFollow(caller, invocation.at);
  const isSeen = readsItems && !isListed;
  const known = isSeen ? 0 : Math.min(spreadAt < 0 ? Infinity : spreadAt, parameters.length);
  const given = parameters
    .slice(0, known)
    .map((parameter, i) => evaluateArgument(binding, operands[i] ?? MISSING, parameter));

  let restValue: Value | undefined;
  if (isListed) {
    const name = recordedName(binding, rest?.argument ?? node);
    const extra = operands
      .slice(known)
      .filter(isItem)
      .map((operand) => evaluate(caller, operand, out, name));
    const items = given.slice(0, operands.length).map(({ value }) => value);
    if (readsItems) frame.paste!.arguments = listOf(caller, invocation.at, items.concat(extra));
    restValue = listOf(caller, invocation.at, extra);
    if (isProbed) stopFollowing(restValue);
  } else if (isSeen || known < parameters.length) {
    const list = gather(binding, operands, known, isSeen);
    if (isSeen) frame.paste!.arguments = { kind: "variable", variable: list };
    for (let i = known; i < parameters.length; i++) {
      const item = b.member(b.reference(list), b.literal(i - known));
      const value = hold(item, variableOfParameter(parameters[i])?.name ?? "argument", out);
      given.push({ value, mayBeMissing: true });
    }
    const slice = (): t.Expression => b.member(b.array([b.spread(b.reference(list))]), "slice");
    if (rest) restValue = hold(b.call(slice(), [b.literal(parameters.length - known)]), "rest", out);
  } else {
    const extra = operands
      .slice(known)
      .filter((operand) => rest || isWritten(operand))
      .map((operand) => copyOperand(caller, operand));
    if (rest) restValue = hold(b.array(extra), variableOfParameter(rest.argument)?.name ?? "rest", out);
    else
      for (const item of extra)
        out.push(b.statement((item as t.Node).type === "SpreadElement" ? b.array([item]) : item));
  }
  if (!readsItems) frame.paste!.arguments = operands.length;

  if (node.async) out.push(asyncBodyMarker());
  parameters.forEach((parameter, i) => initialise(binding, parameter, given[i]));
  if (rest) initialise(binding, rest.argument, { value: restValue!, mayBeMissing: false });
}
