// `typia.is(user)` is compiled from the inferred type of `user`. Expanded code is not written to keep such types.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isCall, isFunction, isMember } from "../syntax/kinds";
import { macroAt } from "../syntax/macros";
import type { Module } from "../syntax/module";
import { forEachChild, walk } from "../syntax/walk";
import { memoized, append } from "../base/memo";
import { topStatementOf } from "./active";

export interface InferredType {
  /** The call of the macro. */
  call: t.CallExpression;
  /** The top-level statements from whose code its type is inferred. */
  statements: Set<t.Node>;
}

/** The nearest statement, or else member of a class, which holds all that a declaration's type comes from. */
function declaringCode(name: t.Node): t.Node {
  const parent = parentOf(name)!;
  return /Statement$|Declaration$|^Class(?:Private)?Method$/.test(parent.type) ? parent : declaringCode(parent);
}

function hasAnnotation(node: t.Node): boolean {
  return !!(node as t.Identifier).typeAnnotation;
}

/** Names in types are not bound, so they are matched by their text. */
function declarationsByName({ program, variables }: Module): Map<string, t.Node[]> {
  const byName = new Map<string, t.Node[]>();
  const note = (id: t.Identifier): void => append(byName, id.name, id);
  for (const { declarations } of variables) declarations.forEach(note);
  walk(program, (node) => {
    if (node.type === "TSTypeAliasDeclaration" || node.type === "TSInterfaceDeclaration") note(node.id);
  });
  return byName;
}

function statementsBehind(root: t.Node, byName: Map<string, t.Node[]>): Set<t.Node> {
  const statements = new Set<t.Node>();
  const reached = new Set([root]);
  const reach = (id: t.Node): unknown =>
    reached.add(hasAnnotation(id) ? (id as t.Identifier).typeAnnotation! : declaringCode(id));
  const visit = (node: t.Node): void => {
    if (node.type === "Identifier") node.variable?.declarations.forEach(reach);
    const named =
      node.type === "TSTypeReference" ? node.typeName : node.type === "TSTypeQuery" ? node.exprName : undefined;
    if (named) walk(named, (part) => void (part.type === "Identifier" && byName.get(part.name)?.forEach(reach)));
    if (node.type === "TSExpressionWithTypeArguments")
      byName.get((node.expression as t.Identifier).name)?.forEach(reach);
    if (isCall(node) || isMember(node) || node.type === "TSTypeQuery") statements.add(topStatementOf(node));
    // Where a type is written, the code beside it adds nothing.
    const skipped = isFunction(node)
      ? node.returnType && node.body
      : hasAnnotation(node) && (node as t.ClassProperty).value;
    forEachChild(node, (child) => child !== skipped && visit(child));
  };
  for (const node of reached) visit(node);
  return statements;
}

export const inferredTypesOf = memoized((module: Module): InferredType[] => {
  const calls = module.macroUses.filter((use): use is t.CallExpression => macroAt(use)!.kind === "types");
  if (calls.length === 0 || !module.isTypeScript) return [];
  const byName = declarationsByName(module);
  return calls.flatMap((call): InferredType[] => {
    const source = call.typeParameters ?? call.arguments?.[0];
    const statements = source ? statementsBehind(source, byName) : new Set<t.Node>();
    // Printing a statement anew drops its type assertions.
    if (source && !call.typeParameters) statements.add(topStatementOf(call));
    return statements.size > 0 ? [{ call, statements }] : [];
  });
});
