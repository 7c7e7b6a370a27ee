// Finds the forms that can carry `@inline`, and the nodes whose comments speak for each.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isLambda, isMethod, keyName } from "../syntax/kinds";
import type { Variable } from "../syntax/variable";

export interface Markable {
  name: string;
  nameNode: t.Node;
  /** The variable that holds it, unless it is a member or an anonymous default export. */
  variable?: Variable;
  /** The class or object that holds a member. */
  holder?: t.Class | t.ObjectExpression;
  /** The declaration, its `export`, its overload signatures. */
  commented: t.Node[];
}

export function withExport(node: t.Node): t.Node[] {
  const parent = parentOf(node)!;
  return parent.type.startsWith("Export") ? [parent, node] : [node];
}

/** The bodiless signatures that stand directly before an implementation. */
function overloadsBefore(node: t.Node): t.Node[] {
  const parent = parentOf(node)!;
  const siblings: unknown = parent.type === "SwitchCase" ? parent.consequent : (parent as t.Program).body;
  if (!Array.isArray(siblings)) return [];
  const overloads: t.Node[] = [];
  for (let i = siblings.lastIndexOf(node) - 1; i >= 0; i--) {
    const signature: t.Node = siblings[i].declaration ?? siblings[i];
    const isOverload =
      signature.type === "TSDeclareMethod"
        ? !signature.abstract && !signature.optional
        : signature.type === "TSDeclareFunction";
    if (!isOverload || (signature as t.TSDeclareFunction).declare) break;
    overloads.unshift(...withExport(signature));
  }
  return overloads;
}

/** The `const` that an object literal is stored in. */
export function constHolding(node: t.Node): Variable | undefined {
  const declarator = parentOf(node);
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return undefined;
  return declarator.id.variable?.kind === "const" ? declarator.id.variable : undefined;
}

export function markableOf(fn: t.Function, hasOverloads: boolean): Markable | undefined {
  const parent = parentOf(fn)!;
  if (isMethod(fn)) {
    const name = keyName(fn.key, fn.computed);
    const holder = (parent.type === "ClassBody" ? parentOf(parent) : parent) as t.Class | t.ObjectExpression;
    if (name === undefined || fn.kind === "constructor") return undefined;
    if (holder.type === "ObjectExpression" && !constHolding(holder)) return undefined;
    const commented = [...(hasOverloads ? overloadsBefore(fn) : []), fn, ...(fn.decorators ?? []), fn.key];
    return { name, nameNode: fn.key, holder, commented };
  }
  if (fn.type === "FunctionDeclaration") {
    const own = withExport(fn);
    const commented = [...(hasOverloads ? overloadsBefore(own[0]) : []), ...own];
    return { name: fn.id?.name ?? "default", nameNode: fn.id ?? fn, variable: fn.id?.variable, commented };
  }
  if (parent.type === "ExportDefaultDeclaration") return { name: "default", nameNode: fn, commented: [parent, fn] };
  if (!isLambda(fn) || parent.type !== "VariableDeclarator" || parent.id.type !== "Identifier") return undefined;
  const declaration = parentOf(parent) as t.VariableDeclaration;
  if (declaration.kind !== "const" && declaration.kind !== "let") return undefined;
  if (parentOf(declaration)!.type === "ForStatement") return undefined;
  const commented = [...(declaration.declarations[0] === parent ? withExport(declaration) : []), parent, fn];
  return { name: parent.id.name, nameNode: parent.id, variable: parent.id.variable, commented };
}
