// Reads from objects and lists that were not made.
//
//   on.size       →  the variable that holds that property's value
//   table[key](x) →  switch (key) { case "a": ‹the lambda for a›; … default: ‹the lookup› }
import type * as t from "@babel/types";
import { isDeleted, isUsedAsReference, isWriteTarget } from "../../analyze/facts";
import * as b from "../../ir/build";
import type { Call, Member } from "../../syntax/annotations";
import { temporary } from "../../syntax/variable";
import { expandableValue } from "./calls";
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
  return typeof key === "number" ? "" + key : Reflect.ownKeys({ [key]: 0 })[0];
}`;
const PASTED = `function pasted() { throw new TypeError("inline-ts pasted this lambda, so it has no function"); }`;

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

/** Gives `undefined` unless `node` calls one of the functions of a known object, by a key that is not known. */
export function callTable(outer: Context, node: Call, use: Use): t.Expression | undefined {
  const { callee, arguments: args } = node;
  if (node.type !== "CallExpression" || callee.type !== "MemberExpression" || !callee.computed) return undefined;
  const table = knownAt(outer, callee.object);
  if (table?.kind !== "aggregate" || table.isList || keyAt(outer, callee) !== undefined) return undefined;
  if ([...table.items.values()].some(mayUseReceiver) || args.some(({ type }) => type === "SpreadElement"))
    return undefined;

  const cx = { ...outer, inlinedAt: outer.inlinedAt ?? table.cx.inlinedAt };
  const [given, key] = [temporary("key"), temporary("key")];
  const isString = b.binary("===", b.unary("typeof", b.reference(given)), b.literal("string"));
  const converted = b.call(b.reference(sharedHelper(cx, "__inline_propertyKey", PROPERTY_KEY, "links")), [
    b.reference(given),
  ]);
  const out: t.Statement[] = [
    b.declare(given, copy(cx, callee.property)),
    b.declare(key, b.conditional(isString, b.reference(given), converted)),
  ];
  const operands = args.map((argument) => evaluate(cx, argument, out));
  const target = { name: "table" };
  const called = (fn: t.Expression): t.Expression =>
    b.call(
      fn,
      operands.map((operand) => read(cx, operand, node)),
    );
  const branch = (test: t.Expression | null, value: t.Expression): t.SwitchCase => ({
    type: "SwitchCase",
    test,
    consequent: [b.block([b.leave(target, value)])],
  });
  const cases = [...table.items].map(([name, value]) => {
    const found = expandableValue(cx, node, { value, operands }, use);
    return branch(
      b.literal(name),
      found ? paste(cx, found.callee, found.invocation, inBranch(use)) : called(read(cx, value, node)),
    );
  });
  cases.push(branch(null, called(b.member(standIn(cx, table), b.reference(key)))));
  out.push({ type: "SwitchStatement", discriminant: b.reference(key), cases, target: { name: "table" } });
  return { ...inlinedBlock(cx, target, out), loc: node.loc };
}
