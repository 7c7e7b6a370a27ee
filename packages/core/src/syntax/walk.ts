import { VISITOR_KEYS, type Node } from "@babel/types";
import type * as t from "@babel/types";
import { isFunction } from "./kinds";
import type { Variable } from "./variable";

export type Fields = Record<string, Node | (Node | null)[] | null | undefined>;

const NO_KEYS: readonly string[] = [];
const CHILD_KEYS = new Map<string, readonly string[]>(Object.entries(VISITOR_KEYS));
// Asking for a field that is absent is slow, and in TypeScript a call's type arguments are never under this name.
for (const type of ["CallExpression", "OptionalCallExpression", "NewExpression"]) {
  CHILD_KEYS.set(
    type,
    VISITOR_KEYS[type].filter((key) => key !== "typeArguments"),
  );
}

export function childKeysOf(node: Node): readonly string[] {
  const { type } = node;
  return type === "Identifier" && !node.typeAnnotation && !node.decorators ? NO_KEYS : CHILD_KEYS.get(type)!;
}

/** The variable of an identifier. */
export function variableAt(node: Node): Variable | undefined {
  return (node as t.Identifier).variable;
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key of childKeysOf(node)) {
    const child = (node as unknown as Fields)[key];
    if (!child) continue;
    if (!Array.isArray(child)) visit(child);
    else for (const item of child) if (item) visit(item);
  }
}

/** Replaces each child, in place, with what `replace` gives for it. */
export function replaceChildren(node: Node, replace: (child: Node) => Node): void {
  const fields = node as unknown as Fields;
  for (const key of childKeysOf(node)) {
    const child = fields[key];
    if (!child) continue;
    if (!Array.isArray(child)) fields[key] = replace(child);
    else for (let i = 0; i < child.length; i++) if (child[i]) child[i] = replace(child[i]!);
  }
}

/** Visits a tree from the top. A visitor that gives `false` skips what is below. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const step = (node: Node): void => {
    if (visit(node) !== false) forEachChild(node, step);
  };
  step(root);
}

export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

/** As `walk`, but it leaves out the parameters and bodies of functions. */
export function walkOwnCode(root: Node, visit: (node: Node) => boolean | void): void {
  const step = (node: Node): void => {
    if (visit(node) === false) return;
    if (!isFunction(node)) forEachChild(node, step);
    else if ("key" in node) step(node.key);
  };
  step(root);
}

export function someOwnNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walkOwnCode(root, (node) => !(found ||= test(node)));
  return found;
}

/** Visits what a pattern assigns to, and the expressions in it, in the order in which they run. */
export function walkPattern(
  pattern: Node,
  onTarget: (target: Node) => void,
  onExpression: (expression: Node) => void = () => {},
): void {
  switch (pattern.type) {
    case "ObjectPattern":
      for (const property of pattern.properties) {
        if (property.type === "ObjectProperty" && property.computed) onExpression(property.key);
        walkPattern(property.type === "ObjectProperty" ? property.value : property, onTarget, onExpression);
      }
      return;
    case "ArrayPattern":
      for (const element of pattern.elements) if (element) walkPattern(element, onTarget, onExpression);
      return;
    case "AssignmentPattern":
      onExpression(pattern.right);
      return walkPattern(pattern.left, onTarget, onExpression);
    case "RestElement":
      return walkPattern(pattern.argument, onTarget, onExpression);
    case "TSParameterProperty":
      return walkPattern(pattern.parameter, onTarget, onExpression);
    default:
      onTarget(pattern);
  }
}

export function identifiersOf(pattern: Node): t.Identifier[] {
  const identifiers: t.Identifier[] = [];
  walkPattern(pattern, (target) => target.type === "Identifier" && identifiers.push(target));
  return identifiers;
}

/** Turns `node` into `replacement` where it stands, for when its parent is not at hand. */
export function morph(node: Node, replacement: Node): void {
  const fields = { ...replacement };
  for (const key of Object.keys(node)) (node as unknown as Fields)[key] = undefined;
  Object.assign(node, fields);
}

export function mentions(root: Node, variables: Set<Variable | undefined>): boolean {
  return variables.size > 0 && someNode(root, (node) => !!variableAt(node) && variables.has(variableAt(node)));
}
