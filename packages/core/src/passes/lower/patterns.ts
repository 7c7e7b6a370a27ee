// `const { a = do { return 1 } } = o`  →  `const { a: given } = o; const a = given === undefined ? do { return 1 } : given`,
// for blocks that no arrow can hold. An array pattern steps its iterator between its parts, and is left as it is.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { isMember, keyName } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { deliver } from "./deliver";
import { lowerValue } from "./expressions";
import { DISCARD, type Lowering } from "./lowering";

type Bind = (target: t.Node, value: t.Expression) => void;

/** Whether a pattern can be taken apart property by property with the same reads in the same order. */
export function canUnpack(pattern: t.Node): pattern is t.ObjectPattern {
  if (pattern.type !== "ObjectPattern") return false;
  return pattern.properties.every((entry) => {
    if (entry.type === "RestElement") return false;
    const target = entry.value.type === "AssignmentPattern" ? entry.value.left : entry.value;
    return !isMember(target) && !(entry.computed && entry === pattern.properties[0]);
  });
}

export function needsUnpacking(lowering: Lowering, pattern: t.Node): pattern is t.ObjectPattern {
  return pattern.type === "ObjectPattern" && lowering.holdsBlock(pattern);
}

/** `step` declares a variable of ours, and `bind` gives a value to a target of the pattern. */
export function unpack(pattern: t.ObjectPattern, source: Variable, step: Bind, bind: Bind): void {
  for (const { key, computed, value } of pattern.properties as t.ObjectProperty[]) {
    const given = temporary(keyName(key, computed) ?? "value");
    step(
      b.reference(given),
      b.member(b.reference(source), key.type === "Identifier" && !computed ? key.name : (key as t.Expression)),
    );
    if (value.type === "AssignmentPattern") bind(value.left, b.orDefault(given, value.right));
    else bind(value, b.reference(given));
  }
}

export function assignPattern(lowering: Lowering, node: t.AssignmentExpression, out: t.Statement[]): t.Expression {
  const step: Bind = (target, value) => {
    const init = lowerValue(lowering, value, out);
    out.push(b.declaration("const", [b.declarator(target, init)]));
  };
  const source = temporary("source");
  step(b.reference(source), node.right);
  unpack(node.left as t.ObjectPattern, source, step, (target, value) =>
    deliver(lowering, b.assign(target, value), DISCARD, out),
  );
  return b.reference(source);
}
