import { parse } from "@babel/parser";
import { VISITOR_KEYS } from "@babel/types";

export function parseFile(file, text, options = {}) {
  const plugins = file.endsWith(".tsx") ? ["typescript", "jsx"] : [];
  return parse(text, { sourceType: /\.c?js$/.test(file) ? "script" : "module", plugins, ...options });
}

export function childrenOf(node) {
  return (VISITOR_KEYS[node.type] ?? []).flatMap((key) => node[key] ?? []).filter(Boolean);
}

/** Calls `visit(node, ancestors)` for every node, parents first. The nearest ancestor is the last. */
export function walk(node, visit, ancestors = []) {
  visit(node, ancestors);
  ancestors.push(node);
  for (const child of childrenOf(node)) walk(child, visit, ancestors);
  ancestors.pop();
}
