// `(f as Handler)!(x)`  →  `f(x)`, so that no later pass has to look through type assertions.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { setParent } from "./annotations";
import { isCall, isMember } from "./kinds";
import { SyntaxFault } from "./parse";
import { replaceChildren } from "./walk";

/** The deepest nesting of syntax nodes that the engine takes. It keeps every pass within Node's default stack. */
export const MAX_DEPTH = 1000;

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super();
  }
}

function unwrap(node: t.Node): t.Node {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TypeCastExpression":
      node.expression.leadingComments ??= node.leadingComments;
      return unwrap(node.expression);
    case "LabeledStatement":
      return node.body.type === "FunctionDeclaration" ? node.body : node;
    default:
      return node;
  }
}

function calleeOf(node: t.Node): t.Node | undefined {
  return isCall(node) ? node.callee : node.type === "TaggedTemplateExpression" ? node.tag : undefined;
}

function noteBundlerHints(node: t.CallExpression | t.NewExpression): void {
  const [first] = node.arguments;
  if (!first?.leadingComments && !first?.trailingComments) return;
  const comments = [...(first.leadingComments ?? []), ...(first.trailingComments ?? [])];
  const hints = comments.filter(({ value }) => /\b(?:web|turbo)pack[A-Z]\w*\s*:|@vite-ignore/.test(value));
  if (hints.length > 0) node.bundlerHints = hints;
}

/** Drops type assertions and gives every node its parent. */
export function normalize(node: t.Node, depth = 0): void {
  if (depth > MAX_DEPTH) throw new TooDeep(node.start!);
  if (node.type === "EnumDeclaration") throw new SyntaxFault("Flow's enums are not supported", node.start!);
  if (node.type === "CallExpression" || node.type === "NewExpression") noteBundlerHints(node);
  // Other members may name `"a"` as `a`.
  if (node.type === "TSEnumMember" && node.id.type === "StringLiteral" && isValidIdentifier(node.id.value, false)) {
    const { value, start, end, loc } = node.id;
    node.id = { type: "Identifier", name: value, start, end, loc };
  }
  replaceChildren(node, (written) => {
    let child = unwrap(written);
    if (child.type === "Identifier" && (child !== written || child.extra?.parenthesized)) child.isWrapped = true;
    if (node.type === "TSEnumMember" && child !== written) node.isAsserted = true;
    const generic = child.type === "TSInstantiationExpression" && written === calleeOf(node) ? child : undefined;
    if (generic && isMember(unwrap(generic.expression))) child = unwrap(generic.expression);
    if (node.type === "IfStatement" && child.type === "FunctionDeclaration") {
      const { start, end, loc } = child;
      child = { type: "BlockStatement", body: [child], directives: [], start, end, loc };
    }
    setParent(child, node);
    normalize(child, depth + 1);
    return child;
  });
}
