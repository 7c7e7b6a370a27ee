// `[a, b] = [b, a]`  →  `const [first, second] = [b, a]; setA(first); setB(second);`, for variables of another file.
// Any other pattern assigns to them through an object with a setter, which takes V8 a hundred times as long.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { temporary, type Variable } from "../../syntax/variable";
import type { Context } from "./context";
import { copy } from "./copy";
import { writeForeign } from "./foreign";
import { valueAfter } from "./paste";
import { isForeign } from "./values";

function store(cx: Context, target: t.Node, part: Variable): t.Statement {
  const value = b.reference(part);
  return b.statement(
    isForeign(cx, target) ? writeForeign(cx, target.variable!, value) : b.assign(copy(cx, target), value),
  );
}

/** Reading an array literal runs no code, so all the reads may come first. */
function arraySteps(cx: Context, targets: t.Node[], source: Variable): t.Statement[] {
  const parts = targets.map(() => temporary("value"));
  return [
    b.declarePattern("const", { type: "ArrayPattern", elements: parts.map(b.reference) }, b.reference(source)),
    ...targets.map((target, index) => store(cx, target, parts[index])),
  ];
}

function objectSteps(cx: Context, { properties }: t.ObjectPattern, source: Variable): t.Statement[] {
  return (properties as t.ObjectProperty[]).flatMap(({ key, value }) => {
    const part = temporary("value");
    const name = key.type === "Identifier" ? b.literal(key.name) : copy(cx, key);
    const pattern: t.Node = { type: "ObjectPattern", properties: [b.property(name, b.reference(part), false)] };
    return [b.declarePattern("const", pattern, b.reference(source)), store(cx, value, part)];
  });
}

function targetsOf({ left, right }: t.AssignmentExpression): (t.Node | null)[] {
  if (left.type === "ArrayPattern") return right.type === "ArrayExpression" ? left.elements : [];
  if (left.type !== "ObjectPattern") return [];
  return left.properties.map((entry) => (entry.type === "ObjectProperty" && !entry.computed ? entry.value : null));
}

/** Gives `undefined` unless the pattern is a flat list of names, with one of another file among them. */
export function assignForeignPattern(cx: Context, node: t.AssignmentExpression): t.Expression | undefined {
  const targets = targetsOf(node);
  const isFlat = targets.every((target) => target?.type === "Identifier");
  if (!isFlat || !targets.some((target) => isForeign(cx, target))) return undefined;
  const source = temporary("source");
  const first = b.declare(source, copy(cx, node.right));
  const steps =
    node.left.type === "ObjectPattern" ? objectSteps(cx, node.left, source) : arraySteps(cx, targets, source);
  return { ...valueAfter(cx, "write", [first, ...steps], b.reference(source)), loc: node.loc };
}
