// `const [x, y] = [a(), b()];`  →  `const first = a(); const second = b(); const x = first; const y = second;`
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { keyName } from "../../syntax/kinds";
import { temporary } from "../../syntax/variable";
import { identifiersOf } from "../../syntax/walk";
import { isFromExpansion } from "./expressions";

/** The parts of a literal or of a pattern, each with its index or its key. */
type Parts = [key: string, part: t.Node][];

/** Gives `undefined` unless every part is a plain one with a known key. */
export function partsOf(node: t.Node): Parts | undefined {
  const parts: Parts = [];
  if (node.type === "ArrayExpression" || node.type === "ArrayPattern") {
    for (const [index, element] of node.elements.entries()) {
      if (element?.type === "SpreadElement" || element?.type === "RestElement") return undefined;
      if (element) parts.push([String(index), element]);
    }
  } else if (node.type === "ObjectExpression" || node.type === "ObjectPattern") {
    for (const entry of node.properties) {
      const key = entry.type === "ObjectProperty" ? keyName(entry.key, entry.computed) : undefined;
      if (key === undefined || key === "__proto__") return undefined;
      parts.push([key, (entry as t.ObjectProperty).value]);
    }
  } else return undefined;
  return parts;
}

/** The statements that replace a declaration which makes a literal only to destructure it. */
export function splitLiteral(node: t.Statement): t.Statement[] | undefined {
  if (node.type !== "VariableDeclaration" || node.declarations.length !== 1) return undefined;
  const [{ id, init }] = node.declarations;
  const isAlike = id.type !== "Identifier" && init?.type === id.type.replace("Pattern", "Expression");
  const [targets, values] =
    isAlike && (isFromExpansion(node) || isFromExpansion(init)) ? [partsOf(id), partsOf(init)] : [];
  if (!targets || !values) return undefined;
  const variables = values.map(() => temporary("value"));
  const byKey = new Map(values.map(([key], index) => [key, variables[index]]));
  // A key that the literal lacks would be looked up in its prototype.
  if (!targets.every(([key]) => byKey.has(key))) return undefined;
  // TypeScript would fold a plain constant into an enum that names it.
  if (identifiersOf(id).some(({ variable }) => variable!.needsName)) return undefined;

  const bind = ([key, target]: Parts[number]): t.VariableDeclarator => {
    const given = byKey.get(key)!;
    if (target.type !== "AssignmentPattern") return b.declarator(target, b.reference(given));
    return b.declarator(target.left, b.orDefault(given, target.right));
  };
  return [
    ...values.map(([, value], index) => b.declare(variables[index], value as t.Expression)),
    ...targets.map((target) => ({ ...b.declaration(node.kind, [bind(target)]), loc: node.loc })),
  ].map((statement) => setInlinedAt(statement, inlinedAtOf(node) ?? inlinedAtOf(init!)));
}
