// `const { a = do { return 1 } } = o`  →  `const { a: given } = o; const a = given === undefined ? do { return 1 } : given`,
// for blocks that no arrow can hold. An array pattern steps its iterator between its parts, and is left as it is.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { isMember, keyName } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { lowerValue } from "./expressions";
import type { Lowering } from "./lowering";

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

/** `bind` gives a value to one target of the pattern. Gives the value of `init`. */
export function unpack(
  lowering: Lowering,
  pattern: t.ObjectPattern,
  init: t.Expression,
  out: t.Statement[],
  bind: Bind,
): t.Expression {
  const save = (name: string, value: t.Expression): Variable => {
    const variable = temporary(name);
    out.push(b.declare(variable, lowerValue(lowering, value, out)));
    return variable;
  };
  const source = save("source", init);
  for (const { key, computed, value } of pattern.properties as t.ObjectProperty[]) {
    const property = key.type === "Identifier" && !computed ? key.name : (key as t.Expression);
    const given = save(keyName(key, computed) ?? "value", b.member(b.reference(source), property));
    if (value.type === "AssignmentPattern") bind(value.left, b.orDefault(given, value.right));
    else bind(value, b.reference(given));
  }
  return b.reference(source);
}
