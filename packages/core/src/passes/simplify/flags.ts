// A flag of a shared constant is first compared with the value that it was made with, which it nearly always still has:
//
//   if (!NONE.some) break otherwise;  →  const flag = NONE.some; if (flag === false || !flag) break otherwise;
//
// Bundlers turn a module's `const` into a `var`, so a JIT knows nothing of the object. Its general test of truth takes
// several branches, where the comparison takes one.
import type * as t from "@babel/types";
import { initialProperty } from "../../analyze/constants";
import * as b from "../../ir/build";
import { inheritInlinedAt } from "../../ir/inlined-at";
import { memberName } from "../../syntax/kinds";
import { temporary } from "../../syntax/variable";
import { replaceChildren } from "../../syntax/walk";

function withComparison(node: t.IfStatement): t.Statement {
  const { test } = node;
  const isNegated = test.type === "UnaryExpression" && test.operator === "!";
  const read = isNegated ? test.argument : test;
  if (read.type !== "MemberExpression" || !read.readsRealCase) return node;
  const initial = initialProperty(read.object, memberName(read));
  if (initial?.type !== "BooleanLiteral") return node;
  const flag = temporary("flag");
  const decides = initial.value !== isNegated;
  const comparison = b.binary(decides ? "===" : "!==", b.reference(flag), b.literal(initial.value));
  const truth = isNegated ? b.unary("!", b.reference(flag)) : b.reference(flag);
  node.test = b.binary(decides ? "||" : "&&", comparison, truth);
  return inheritInlinedAt(b.block([inheritInlinedAt(b.declare(flag, read), node), node]), node);
}

/** For lowered code. */
export function compareFlags(root: t.Node): void {
  const visit = (node: t.Node): t.Node => {
    const statements = node.type === "BlockStatement" && node !== root ? new Set(node.body) : undefined;
    replaceChildren(node, visit);
    if (node.type === "BlockStatement" && statements)
      node.body = node.body.flatMap((inner) => (statements.has(inner) ? inner : (inner as t.BlockStatement).body));
    return node.type === "IfStatement" ? withComparison(node) : node;
  };
  visit(root);
}
