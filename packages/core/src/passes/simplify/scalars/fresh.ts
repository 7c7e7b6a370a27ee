// The expressions that make an object whose properties are all known: literals, and `new` of a simple sealed class.
import type * as t from "@babel/types";
import type { Layout } from "../../../ir/annotations";
import * as b from "../../../ir/build";
import { isLiteral, isUndefined } from "../../../syntax/constant";
import { isLeave } from "../../../syntax/flow";
import { keyName } from "../../../syntax/kinds";
import type { Variable } from "../../../syntax/variable";
import { someOwnNode, variableAt } from "../../../syntax/walk";

/** Each copy of an object copies all its parts, and arrays that are spread into one another would grow with no end. */
const MOST_PARTS = 16;

export interface Field {
  /** One of the steps, or a literal. */
  value: t.Expression;
  /** The literal that takes the place of `undefined`. */
  fallback?: t.Expression;
}

export interface Fresh {
  kind: "object" | "array" | Layout;
  /** The class of an instance, if every place in the file can name it. */
  maker?: Variable;
  /** What runs to make it, in order. */
  steps: t.Expression[];
  fields: Map<string, Field>;
}

function valuesIn(list: (t.Node | null)[]): t.Expression[] | undefined {
  return list.every((item) => item && item.type !== "SpreadElement") ? (list as t.Expression[]) : undefined;
}

function ofObject({ properties }: t.ObjectExpression): Fresh | undefined {
  const fresh: Fresh = { kind: "object", steps: [], fields: new Map() };
  for (const entry of properties) {
    const key = entry.type === "ObjectProperty" ? keyName(entry.key, entry.computed) : undefined;
    if (key === undefined || key === "__proto__") return undefined;
    const value = (entry as t.ObjectProperty).value as t.Expression;
    fresh.steps.push(value);
    fresh.fields.set(key, { value });
  }
  return fresh;
}

function ofArray({ elements }: t.ArrayExpression): Fresh | undefined {
  const steps = valuesIn(elements);
  if (!steps) return undefined;
  const fields = new Map(steps.map((value, index) => [String(index), { value }]));
  return { kind: "array", steps, fields: fields.set("length", { value: b.literal(steps.length) }) };
}

function ofInstance({ layout, callee, arguments: given }: t.NewExpression): Fresh | undefined {
  const args = layout && valuesIn(given);
  if (!args) return undefined;
  const fields = new Map<string, Field>();
  for (const [key, { position, literal }] of layout.fields) {
    const value = position === undefined ? undefined : args[position];
    if (!value || isUndefined(value)) fields.set(key, { value: literal ?? b.undefinedValue() });
    else
      fields.set(key, { value, fallback: isLiteral(value) || value.type === "BinaryExpression" ? undefined : literal });
  }
  const isReady = callee.type === "Identifier" && !callee.mayBeInTdz;
  const maker = variableAt(callee)?.isTopLevel ? variableAt(callee) : undefined;
  return { kind: layout, maker, steps: isReady ? args : [callee as t.Expression, ...args], fields };
}

export function freshOf(node: t.Node): Fresh | undefined {
  let fresh: Fresh | undefined;
  if (node.type === "ObjectExpression") fresh = ofObject(node);
  else if (node.type === "ArrayExpression") fresh = ofArray(node);
  else if (node.type === "NewExpression") fresh = ofInstance(node);
  return fresh && fresh.steps.length <= MOST_PARTS ? fresh : undefined;
}

/** Whether some path through an expression gives a fresh object, or will once the spreads in it are written out. */
export function mayBeFresh(node: t.Node | null | undefined): boolean {
  switch (node?.type) {
    case "ObjectExpression":
    case "ArrayExpression":
      return true;
    case "NewExpression":
      return !!node.layout;
    case "ConditionalExpression":
      return mayBeFresh(node.consequent) || mayBeFresh(node.alternate);
    case "DoExpression":
      return someOwnNode(node, (inner) => isLeave(inner, node.body.target) && mayBeFresh(inner.argument));
    default:
      return false;
  }
}
