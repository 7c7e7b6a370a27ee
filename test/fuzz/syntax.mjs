import { parse } from "@babel/parser";
import { VISITOR_KEYS } from "@babel/types";

export const isTypeScript = (file) => /\.c?tsx?$/.test(file);

export function parseFile(file, text, options = {}) {
  const plugins = isTypeScript(file) ? ["typescript", ...(file.endsWith("x") ? ["jsx"] : [])] : [];
  return parse(text, { sourceType: /\.c?js$/.test(file) ? "script" : "module", plugins, ...options });
}

export function childrenOf(node) {
  const children = [];
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const value = node[key];
    for (const child of Array.isArray(value) ? value : [value]) if (child) children.push(child);
  }
  return children;
}

/** The identifier that names what is called. */
export function nameCalled(callee) {
  if (callee.type === "TSNonNullExpression") return nameCalled(callee.expression);
  if (!callee.object) return callee;
  const name = callee.computed ? {} : (callee.property.id ?? callee.property);
  return name.name === "call" || name.name === "apply" ? nameCalled(callee.object) : name;
}

/** Calls `visit(node, ancestors)` for every node, parents first. The nearest ancestor is the last. */
export function walk(node, visit, ancestors = []) {
  visit(node, ancestors);
  ancestors.push(node);
  // A tenth of a run is spent here, so no list of the children is made.
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const value = node[key];
    if (Array.isArray(value)) {
      for (const child of value) if (child) walk(child, visit, ancestors);
    } else if (value) walk(value, visit, ancestors);
  }
  ancestors.pop();
}
