// Finds the forms that can carry `@inline`, and the nodes whose comments speak for each.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isLambda, isMember, isMethod, keyName, memberName } from "../syntax/kinds";
import type { Variable } from "../syntax/variable";

/** A class, an object literal, or the `Bag.prototype.each = function () {}` that sets one method. */
export type Holder = t.Class | t.ObjectExpression | t.AssignmentExpression;

export interface Markable {
  name: string;
  nameNode: t.Node;
  /** The variable that holds it, unless it is a member or an anonymous default export. */
  variable?: Variable;
  holder?: Holder;
  /** Whether it can be marked only since tags were released, or has no tag. So it gives no error, and moves no jump. */
  isInferred?: boolean;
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

/** The `Bag` of `Bag.prototype.each = …`. */
export function constructorIn({ left, operator }: t.AssignmentExpression): Variable | undefined {
  const prototype = operator === "=" && isMember(left) && !left.computed ? left.object : undefined;
  const isPrototype = isMember(prototype) && memberName(prototype) === "prototype";
  const variable = isPrototype && prototype.object.type === "Identifier" ? prototype.object.variable : undefined;
  return variable?.kind === "global" ? undefined : variable;
}

function prototypeMethodOf(fn: t.FunctionExpression, holder: t.AssignmentExpression): Markable | undefined {
  const statement = parentOf(holder)!;
  const isListed =
    statement.type === "ExpressionStatement" && /^(?:Program|BlockStatement)$/.test(parentOf(statement)!.type);
  if (!isListed || !constructorIn(holder)) return undefined;
  const member = holder.left as t.MemberExpression;
  return { name: memberName(member)!, nameNode: member.property, holder, commented: [statement, fn], isInferred: true };
}

/** The name that the source gives a class, an object or a constructor. */
export function nameOfHolder(holder: Holder): string | undefined {
  if (holder.type === "AssignmentExpression") return constructorIn(holder)!.name;
  const parent = parentOf(holder)!;
  const id = parent.type === "VariableDeclarator" ? parent.id : (holder as t.Class).id;
  return id?.type === "Identifier" ? id.name : undefined;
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
  if (fn.type === "FunctionExpression" && parent.type === "AssignmentExpression") return prototypeMethodOf(fn, parent);
  if (!isLambda(fn) || parent.type !== "VariableDeclarator" || parent.id.type !== "Identifier") return undefined;
  const declaration = parentOf(parent) as t.VariableDeclaration;
  const { variable } = parent.id;
  const isInferred =
    declaration.kind === "var" && variable!.isSetOnce && !variable!.isVolatile && !variable!.isProperty;
  if (declaration.kind !== "const" && declaration.kind !== "let" && !isInferred) return undefined;
  if (parentOf(declaration)!.type === "ForStatement") return undefined;
  const commented = [...(declaration.declarations[0] === parent ? withExport(declaration) : []), parent, fn];
  return { name: parent.id.name, nameNode: parent.id, variable, commented, isInferred };
}
