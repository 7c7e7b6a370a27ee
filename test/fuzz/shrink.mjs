import * as t from "@babel/types";
import { childrenOf, parseFile, walk } from "./syntax.mjs";

/** Functions that make each program a little smaller, the largest cuts first. Many of the results are not valid. */
export function cutsOf(files) {
  const cuts = [];
  for (const [file, text] of Object.entries(files).reverse()) {
    if (!file.startsWith("main")) cuts.push(() => withoutFile(files, file));
    for (const [start, end, replacement] of editsOf(file, text)) {
      if (replacement.length >= end - start) continue;
      cuts.push(() => ({ ...files, [file]: text.slice(0, start) + replacement + text.slice(end) }));
    }
  }
  return cuts;
}

function withoutFile(files, file) {
  const mention = new RegExp(`^.*"\\./${file.split(".")[0]}\\..*\n`, "gm");
  const others = Object.entries(files).filter(([name]) => name !== file);
  return Object.fromEntries(others.map(([name, text]) => [name, text.replace(mention, "")]));
}

function editsOf(file, text) {
  const edits = [];
  const source = (node) => text.slice(node.start, node.end);
  const ast = parseFile(file, text, { createParenthesizedExpressions: true, errorRecovery: true });
  walk(ast.program, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (!parent || isNeeded(node, parent, source(node))) return;
    const start = node.leadingComments?.[0].start ?? node.start;
    const replace = (replacement) => edits.push([node.start, node.end, replacement]);
    const listed = Object.values(parent).some((value) => Array.isArray(value) && value.includes(node));
    if (listed) edits.push([start, node.end + /^(\s*,)?\s*/.exec(text.slice(node.end))[0].length, ""]);
    if (t.isStatement(node)) {
      if (!listed) replace("{}");
      for (const inner of nearest(node, t.isStatement)) replace(source(inner));
      for (const block of [node, node.block, node.body])
        if (t.isBlockStatement(block)) replace(source(block).slice(1, -1));
      if (!t.isExpressionStatement(node))
        for (const inner of nearest(node, t.isExpression)) replace(`${source(inner)};`);
      if (t.isExportNamedDeclaration(node) && node.declaration) replace(source(node.declaration));
    } else if (t.isExpression(node)) {
      if (!t.isIdentifier(node)) replace("0");
      // A call that loses its `await` would make the count of microtask turns visible.
      if (!t.isAwaitExpression(node) && !isBeside(node))
        for (const inner of nearest(node, t.isExpression)) replace(source(inner));
    } else if (t.isPattern(node)) {
      for (const name of Object.keys(t.getBindingIdentifiers(node))) replace(name);
    }
  });
  return edits;
}

/** What keeps a loop finite, or a module a module. */
function isNeeded(node, parent, text) {
  return text === "export {};" || text === "if (!more()) break;" || (parent.update === node && text === "i++");
}

/** A task that is taken out of `beside` would run against the rest of the program. */
function isBeside(node) {
  return t.isIdentifier(node.callee, { name: "beside" });
}

function nearest(node, test) {
  return childrenOf(node).flatMap((child) => (test(child) ? [child] : nearest(child, test)));
}
