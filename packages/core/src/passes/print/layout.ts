// Braces and line breaks, as a person would put them. Nothing here changes the meaning.
import type * as t from "@babel/types";
import { block } from "../../ir/build";
import { isFunction, isLoop } from "../../syntax/kinds";
import { someNode, walk } from "../../syntax/walk";

/** Whether a statement that has no braces of its own takes several lines. */
function isTall(node: t.Statement): boolean {
  if (node.leadingComments?.length) return true;
  if (node.type === "IfStatement")
    return !!node.alternate || node.consequent.type === "BlockStatement" || isTall(node.consequent);
  return isLoop(node) || /^(?:Try|Switch|Labeled)Statement$/.test(node.type);
}

function braced(node: t.Statement): t.Statement {
  return node.type === "BlockStatement" ? node : block([node]);
}

function wasOnOneLine({ loc }: t.Node): boolean {
  return !!loc && loc.start.line === loc.end.line;
}

export function layOut(root: t.Node): void {
  walk(root, (node) => {
    if (isLoop(node) && isTall(node.body)) node.body = braced(node.body);
    if (node.type === "IfStatement" && (node.alternate || isTall(node.consequent))) {
      node.consequent = braced(node.consequent);
      if (node.alternate && node.alternate.type !== "IfStatement") node.alternate = braced(node.alternate);
    }
    const hasBraces =
      node.type === "ObjectPattern" || node.type === "ObjectExpression" || node.type === "TSTypeLiteral";
    const needsLines = (inner: t.Node): boolean =>
      isFunction(inner) || !!(inner.leadingComments?.length || inner.trailingComments?.length);
    // The generator's own switch for one line.
    const isShort = hasBraces && wasOnOneLine(node) && !someNode(node, needsLines);
    if (isShort) Object.assign(node, { _compact: true });
    return !isShort;
  });
}
