// Comments that tell a minifier or a bundler what to do with one piece of code. On other code they would do harm.
import type * as t from "@babel/types";
import type { SourceText } from "../../diagnostics/span";
import { COMMENT_PLACES } from "../../syntax/annotations";
import { isCall, isMember } from "../../syntax/kinds";
import { replaceChildren, walk } from "../../syntax/walk";

const UP_TO_CODE = /(?:[\s(]+|\/\/.*|\/\*[^]*?\*\/)*/y;

export function isAnnotation({ value }: t.Comment): boolean {
  return /[#@]__(?:PURE|NO_SIDE_EFFECTS|INLINE|NOINLINE)__/.test(value);
}

function wasWrittenFor(comment: t.Comment, node: t.Node, { file, text }: SourceText): boolean {
  const code = node.type === "ExpressionStatement" ? node.expression : node;
  if (code.loc?.filename !== file || code.start === undefined) return false;
  if (comment.value.includes("__PURE__") && !isCall(code) && code.type !== "NewExpression") return false;
  UP_TO_CODE.lastIndex = comment.end!;
  UP_TO_CODE.test(text);
  return code.start! >= comment.end! && code.start! <= UP_TO_CODE.lastIndex;
}

/** Before `a().b()`, an annotation speaks of the outer call. */
function shieldHead(node: t.Node): void {
  const head = isMember(node) ? node.object : "callee" in node ? node.callee : "tag" in node ? node.tag : undefined;
  if (!head?.leadingComments?.some(isAnnotation)) return;
  // Parentheses would end an optional chain.
  if (head.type === "OptionalCallExpression") head.leadingComments = undefined;
  else
    replaceChildren(node, (child) =>
      child === head ? { type: "ParenthesizedExpression", expression: head as t.Expression } : child,
    );
}

/** Drops each annotation that no longer stands before its code. */
export function keepAnnotationsTrue(root: t.Node, source: SourceText): void {
  walk(root, (node) => {
    for (const place of COMMENT_PLACES) {
      node[place] &&= node[place].filter(
        (comment) => !isAnnotation(comment) || (place === "leadingComments" && wasWrittenFor(comment, node, source)),
      );
    }
  });
  walk(root, shieldHead);
}

export function bundlerHintsIn(statement: t.Node | undefined): Set<t.Comment> {
  const hints = new Set<t.Comment>();
  if (statement) walk(statement, (node) => (node as t.CallExpression).bundlerHints?.forEach((hint) => hints.add(hint)));
  return hints;
}

/** Puts hints such as `@vite-ignore` into every copy of their call. */
export function restoreBundlerHints(root: t.Node): void {
  walk(root, (node) => {
    if ((node.type !== "CallExpression" && node.type !== "NewExpression") || !node.bundlerHints) return;
    const [first] = node.arguments;
    // The generator prints a comment once, so each call gets comments of its own.
    const copies = node.bundlerHints.map(({ type, value }) => ({ type, value }));
    first.leadingComments = [...copies, ...(first.leadingComments ?? [])];
  });
}
