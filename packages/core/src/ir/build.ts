// Plain constructors of nodes. Babel's own validate every field, which is slow and refuses our blocks with values.
import type * as t from "@babel/types";
import "./annotations";
import { isMember } from "../syntax/kinds";
import { globalVariable, type Target, type Variable } from "../syntax/variable";

export type Argument = t.Expression | t.SpreadElement;

export function reference(variable: Variable): t.Identifier {
  return { type: "Identifier", name: variable.name, variable };
}

export function globalReference(name: string): t.Identifier {
  return reference(globalVariable(name));
}

export function callGlobal(holder: string, method: string, args: Argument[]): t.CallExpression {
  return call(member(globalReference(holder), method), args);
}

export function undefinedValue(): t.Identifier {
  return globalReference("undefined");
}

export function literal(value: string | number | boolean | null): t.Expression {
  if (value === null) return { type: "NullLiteral" };
  if (typeof value === "string") return { type: "StringLiteral", value };
  if (typeof value === "boolean") return { type: "BooleanLiteral", value };
  return value < 0 || Object.is(value, -0) ? unary("-", literal(-value)) : { type: "NumericLiteral", value };
}

export function unary(operator: t.UnaryExpression["operator"], argument: t.Expression): t.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true, hasValueOperand: operator === "typeof" };
}

const OPPOSITES: Record<string, string> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

/** The opposite of a condition, for places where only its truth counts. */
export function not(test: t.Expression): t.Expression {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type !== "BinaryExpression" || !(test.operator in OPPOSITES)) return unary("!", test);
  return { ...test, operator: OPPOSITES[test.operator] as "===" };
}

export function binary(operator: string, left: t.Expression, right: t.Expression): t.Expression {
  if (operator === "&&" || operator === "||" || operator === "??") {
    return { type: "LogicalExpression", operator, left, right };
  }
  return { type: "BinaryExpression", operator: operator as t.BinaryExpression["operator"], left, right };
}

export function isMissing(variable: Variable): t.Expression {
  return binary("===", reference(variable), undefinedValue());
}

export function isNullish(variable: Variable): t.Expression {
  return binary("||", binary("===", reference(variable), literal(null)), isMissing(variable));
}

/** The value of a parameter, or of a part of a pattern, that has a default. */
export function orDefault(given: Variable, fallback: t.Expression): t.Expression {
  return conditional(isMissing(given), fallback, reference(given));
}

export function conditional(test: t.Expression, consequent: t.Expression, alternate: t.Expression): t.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function sequence(expressions: t.Expression[]): t.Expression {
  return expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };
}

export function assign(left: t.Node, right: t.Expression): t.AssignmentExpression {
  return { type: "AssignmentExpression", operator: "=", left: left as t.Identifier, right };
}

export function member(object: t.Expression, key: string | t.Expression): t.MemberExpression {
  const computed = typeof key !== "string";
  return { type: "MemberExpression", object, property: computed ? key : { type: "Identifier", name: key }, computed };
}

export function call(callee: t.Expression, args: Argument[]): t.CallExpression {
  return { type: "CallExpression", callee, arguments: args, hasNoReceiver: !isMember(callee) };
}

/** Calls a function that was read earlier. Unlike `.call`, this reads nothing from the function. */
export function apply(callee: t.Expression, receiver: t.Expression, args: Argument[]): t.CallExpression {
  return callGlobal("Reflect", "apply", [callee, receiver, array(args)]);
}

export function array(elements: Argument[]): t.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

export function spread(argument: t.Expression): t.SpreadElement {
  return { type: "SpreadElement", argument };
}

export function object(properties: t.ObjectExpression["properties"]): t.ObjectExpression {
  return { type: "ObjectExpression", properties };
}

export function property(key: t.Expression, value: t.Node, computed: boolean): t.ObjectProperty {
  return { type: "ObjectProperty", key, value: value as t.Expression, computed, shorthand: false };
}

export function arrow(
  params: t.ArrowFunctionExpression["params"],
  body: t.Expression | t.BlockStatement,
): t.Expression {
  return { type: "ArrowFunctionExpression", params, body, async: false, expression: body.type !== "BlockStatement" };
}

export function functionDeclaration(
  id: t.Identifier,
  params: t.Identifier[],
  body: t.Statement[],
): t.FunctionDeclaration {
  return { type: "FunctionDeclaration", id, params, body: block(body), async: false, generator: false };
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: "ExpressionStatement", expression, loc: expression.loc };
}

export function declarator(id: t.Node, init?: t.Expression): t.VariableDeclarator {
  return { type: "VariableDeclarator", id: id as t.Identifier, init };
}

export function declaration(
  kind: t.VariableDeclaration["kind"],
  declarations: t.VariableDeclarator[],
): t.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations, loc: declarations[0]?.init?.loc };
}

export function declarePattern(
  kind: t.VariableDeclaration["kind"],
  id: t.Node,
  init?: t.Expression,
): t.VariableDeclaration {
  return declaration(kind, [declarator(id, init)]);
}

export function declare(variable: Variable, init?: t.Expression): t.VariableDeclaration {
  return declarePattern(variable.isWritten || !init ? "let" : "const", reference(variable), init);
}

/** `const {} = value;` throws for `null` and `undefined`, and reads nothing. */
export function requirePresent(value: Variable): t.Statement {
  return declarePattern("const", { type: "ObjectPattern", properties: [] }, reference(value));
}

export function block(body: t.Statement[], target?: Target): t.BlockStatement {
  return { type: "BlockStatement", body, directives: [], target };
}

/** A block with a value: what `leave` gives it, or else `undefined`. */
export function valueBlock(target: Target, body: t.Statement[]): t.DoExpression {
  return { type: "DoExpression", body: block(body, target), async: false };
}

export function leave(target: Target, value?: t.Expression | null): t.ReturnStatement {
  return { type: "ReturnStatement", argument: value, jumpsTo: target };
}

export function returnValue(value?: t.Expression | null): t.ReturnStatement {
  return { type: "ReturnStatement", argument: value, loc: value?.loc };
}

export function breakTo(target: Target): t.BreakStatement {
  return { type: "BreakStatement", jumpsTo: target };
}

export function ifElse(test: t.Expression, consequent: t.Statement, alternate?: t.Statement | null): t.IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

export function throwError(constructor: string, message: string): t.ThrowStatement {
  const argument: t.Expression = {
    type: "NewExpression",
    callee: globalReference(constructor),
    arguments: [literal(message)],
    typeParameters: null,
  };
  return { type: "ThrowStatement", argument };
}
