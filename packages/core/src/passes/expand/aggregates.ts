// Reads from objects and lists that were not made.
//
//   on.size       →  the variable that holds that property's value
//   table[key](x) →  switch (key) { case "a": ‹the lambda for a›; … default: ‹the lookup› }
import type * as t from "@babel/types";
import { callOfCallee, partsOf } from "../../analyze/calls";
import { isDeleted, isUsedAsReference, isWriteTarget } from "../../analyze/facts";
import { callsItems } from "../../analyze/lambda-places";
import * as b from "../../ir/build";
import type { Call, Member } from "../../syntax/annotations";
import { isUndefined } from "../../syntax/constant";
import { memberName } from "../../syntax/kinds";
import { accessOn } from "../../syntax/uses";
import { temporary, type Variable } from "../../syntax/variable";
import { expandableValue } from "./calls";
import { inspect, noteCalled } from "./closures";
import type { Aggregate, Context, Value } from "./context";
import { copy } from "./copy";
import { evaluate } from "./follow";
import { sharedHelper } from "./helpers";
import { keyAt, knownAt, mayUseReceiver } from "./known";
import { inBranch, type Use } from "./legality";
import { inlinedBlock, paste } from "./paste";
import { read, readAt } from "./values";

/** The key that an engine makes of a value. A string is one already, and never gets here. */
const PROPERTY_KEY = `function propertyKey(key) {
  return typeof key === "number" || typeof key === "boolean" ? "" + key : Reflect.ownKeys({ [key]: 0 })[0];
}`;
const PASTED = `function pasted() { throw new TypeError("This lambda was inlined, so it has no function"); }`;

function access(object: t.Expression, key: string): t.Expression {
  return b.member(object, /^[a-z_$][\w$]*$/i.test(key) ? key : b.literal(key));
}

/** Whether a key is neither an own one nor one of those that every object inherits, which would show the object. */
export function lacks({ items, isList }: Aggregate, key: string | undefined): key is string {
  return key !== undefined && !isList && !items.has(key) && !(key in Object.prototype);
}

/** The value of a key that an object lacks. A program may have added it to all objects. */
export function inherited(key: string): t.Expression {
  return access(b.member(b.globalReference("Object"), "prototype"), key);
}

/** An object with the same keys, for calling a method that the literal does not have itself. */
function standIn(cx: Context, { items, node }: Aggregate): t.Expression {
  const valueOf = (item: Value): t.Expression =>
    item.kind === "variable" || item.kind === "constant"
      ? read(cx, item, node)
      : b.reference(sharedHelper(cx, "__inline_pasted", PASTED, "links"));
  return b.object([...items].map(([key, item]) => b.property(b.literal(key), valueOf(item), false)));
}

/** Gives `undefined` if the access needs its object. */
export function readProperty(cx: Context, node: Member): t.Expression | undefined {
  const item = knownAt(cx, node);
  const holder = item ? undefined : knownAt(cx, node.object);
  if ((!item && holder?.kind !== "aggregate") || isWriteTarget(node) || isDeleted(node)) return undefined;
  const isMethod = isUsedAsReference(node);
  if (item) return isMethod && mayUseReceiver(item) ? undefined : readAt(cx, item, node);
  const key = keyAt(cx, node);
  if (!lacks(holder as Aggregate, key)) return undefined;
  if (!isMethod) return inherited(key);
  // An optional handler that is left out must cost no object.
  return b.binary("&&", inherited(key), b.call(b.member(inherited(key), "bind"), [standIn(cx, holder as Aggregate)]));
}

/** Statements that convert a key once. An index stays a number if the table has no other keys that a number could mean. */
function convertKey(cx: Context, key: Variable, written: t.Node, takesNumbers: boolean): t.Statement[] {
  const given = temporary("key");
  const is = (type: string): t.Expression => b.binary("===", b.unary("typeof", b.reference(given)), b.literal(type));
  const isReady = takesNumbers ? b.binary("||", is("number"), is("string")) : is("string");
  const converted = b.call(b.reference(sharedHelper(cx, "__inline_propertyKey", PROPERTY_KEY, "links")), [
    b.reference(given),
  ]);
  return [b.declare(given, copy(cx, written)), b.declare(key, b.conditional(isReady, b.reference(given), converted))];
}

/** Gives `undefined` unless `node` calls one of the functions of a known object, by a key that is not known. */
export function callTable(outer: Context, node: Call, use: Use): t.Expression | undefined {
  const { callee, receiver, args } = partsOf(node);
  if (node.type !== "CallExpression" || callee.type !== "MemberExpression" || !callee.computed) return undefined;
  const table = knownAt(outer, callee.object);
  if (table?.kind !== "aggregate" || table.isList || keyAt(outer, callee) !== undefined) return undefined;
  const isMethod = callee === node.callee;
  const needsTable = isMethod ? [...table.items.values()].some(mayUseReceiver) : !!receiver && !isUndefined(receiver);
  if (needsTable || args.some(({ type }) => type === "SpreadElement")) return undefined;
  // Reading `call` from what a table lacks throws before the arguments run, so they must do nothing.
  if (
    !isMethod &&
    !args.every((argument) => argument.type === "Identifier" && !argument.mayBeInTdz && knownAt(outer, argument))
  )
    return undefined;
  // The inherited `toLocaleString` would call that of the stand-in.
  if (table.items.has("toString")) return undefined;

  const cx = { ...outer, inlinedAt: outer.inlinedAt ?? table.cx.inlinedAt };
  const isIndex = (name: string): boolean => /^(?:0|[1-9]\d{0,8})$/.test(name);
  const numeric = [...table.items.keys()].filter((name) => String(Number(name)) === name);
  const takesNumbers = numeric.length > 0 && numeric.every(isIndex);
  const key = temporary("key");
  const out = convertKey(cx, key, callee.property, takesNumbers);
  const operands = args.map((argument) => evaluate(cx, argument, out));
  const target = { name: "table" };
  const called = (fn: t.Expression): t.Expression => {
    const values = operands.map((operand) => read(cx, operand, node));
    return isMethod ? b.call(fn, values) : b.call(b.member(fn, "call"), [b.undefinedValue(), ...values]);
  };
  const branch = (test: t.Expression | null, value?: t.Expression): t.SwitchCase => ({
    type: "SwitchCase",
    test,
    consequent: value ? [b.block([b.leave(target, value)])] : [],
  });
  const cases = [...table.items].flatMap(([name, value]) => {
    const isPlain = isMethod || value.kind !== "closure" || inspect(value);
    const found = isPlain && expandableValue(cx, node, { value, operands }, use);
    const result = found ? paste(cx, found.callee, found.invocation, inBranch(use)) : called(read(cx, value, node));
    return [
      ...(takesNumbers && isIndex(name) ? [branch(b.literal(Number(name)))] : []),
      branch(b.literal(name), result),
    ];
  });
  cases.push(branch(null, called(b.member(standIn(cx, table), b.reference(key)))));
  out.push({ type: "SwitchStatement", discriminant: b.reference(key), cases, target: { name: "table" } });
  return { ...inlinedBlock(cx, target, out), loc: node.loc };
}

/** Notes which lambdas the code at `at` would call, if it did not need their holder whole. */
export function noteCalledItems({ items }: Aggregate, at: t.Node): void {
  const access = accessOn(at);
  const method = access && callOfCallee(access) && memberName(access);
  const callsAll = callsItems(at);
  for (const [key, item] of items) if (item.kind === "closure" && (callsAll || key === method)) noteCalled(item);
}
