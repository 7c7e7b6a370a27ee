// The sealed classes whose constructors only store values, so that `new` of one is as plain as an object literal.
import type * as t from "@babel/types";
import type { Layout } from "../ir/annotations";
import * as b from "../ir/build";
import { mayHaveSealed } from "../policy/tags";
import { parentOf } from "../syntax/annotations";
import { constantOf, isLiteral } from "../syntax/constant";
import { isClass, isTypeOnly, keyName, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import { variableAt } from "../syntax/walk";
import { perCompilation, type Compilation } from "./compilation";
import { isSealedClass } from "./marks";
import { holderNamedBy, isStatic } from "./members";

type Fields = Layout["fields"];

/** A new node for a literal, since the working tree can hold no node of a source tree. */
export function literalFrom(node: t.Node | null | undefined): t.Expression | undefined {
  const known = node && isLiteral(node) ? constantOf(node) : undefined;
  return known && (known.value === undefined ? b.undefinedValue() : b.literal(known.value));
}

/** Adds what a constructor stores. Gives false if it does anything else. */
function readConstructor({ params, body }: t.ClassMethod, fields: Fields): boolean {
  const parameters = new Map<Variable | undefined, { position: number; literal?: t.Expression }>();
  for (const [position, written] of params.entries()) {
    const parameter = written.type === "TSParameterProperty" ? written.parameter : written;
    const [name, fallback] = parameter.type === "AssignmentPattern" ? [parameter.left, parameter.right] : [parameter];
    const literal = literalFrom(fallback);
    const isDecorated = [written, parameter, name].some((node) => (node as t.Identifier).decorators?.length);
    if (name.type !== "Identifier" || isDecorated || (fallback && !literal)) return false;
    parameters.set(name.variable, { position, literal });
    if (written === parameter) continue;
    // Compilers differ on whether a field or a parameter property comes first.
    if (fields.has(name.name)) return false;
    fields.set(name.name, { position, literal });
  }
  return body.body.every((statement) => {
    const store = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (store?.type !== "AssignmentExpression" || store.operator !== "=") return false;
    const { left, right } = store;
    const key =
      left.type === "MemberExpression" && left.object.type === "ThisExpression" ? memberName(left) : undefined;
    const literal = literalFrom(right);
    const value = literal ? { literal } : variableAt(right) && parameters.get(variableAt(right));
    return key !== undefined && !!value && !!fields.set(key, value);
  });
}

const layoutOf = perCompilation((_compilation, holder: t.Class): Layout | undefined => {
  if (holder.superClass || holder.decorators?.length || !isSealedClass(holder)) return undefined;
  const layout: Layout = { holder, fields: new Map(), members: new Map() };
  const entries = holder.body.body.filter((entry) => !isTypeOnly(entry)) as (t.ClassMethod | t.ClassProperty)[];
  if (entries.some(({ decorators }) => decorators?.length)) return undefined;
  const bare: string[] = [];
  // A `declare` field may stand for an accessor that the prototype gets in some other way.
  const declared = holder.body.body.flatMap((entry) =>
    entry.type === "ClassProperty" && entry.declare && !entry.static ? (keyName(entry.key, entry.computed) ?? []) : [],
  );
  let constructor: t.ClassMethod | undefined;
  for (const entry of entries.filter((it) => !isStatic(it))) {
    const key = keyName(entry.key, entry.computed);
    // A well-known symbol, as in `[Symbol.iterator]() {}`, is no key that we read.
    const isSymbol =
      entry.key.type === "MemberExpression" &&
      variableAt(entry.key.object)?.kind === "global" &&
      (entry.key.object as t.Identifier).name === "Symbol";
    if (entry.type === "ClassMethod" && isSymbol) continue;
    if (key === undefined) return undefined;
    if (entry.type === "ClassMethod" && entry.kind === "constructor") constructor = entry;
    else if (entry.type === "ClassMethod") layout.members.set(key, entry.kind === "method" ? "method" : "other");
    else if (entry.type !== "ClassProperty" || (entry.value && !literalFrom(entry.value))) return undefined;
    else if (entry.value && !bare.includes(key)) layout.fields.set(key, { literal: literalFrom(entry.value) });
    else if (entry.value || layout.fields.has(key)) return undefined;
    else bare.push(key);
  }
  if (constructor && !readConstructor(constructor, layout.fields)) return undefined;
  if ([...layout.fields.keys()].some((key) => key === "__proto__" || layout.members.has(key))) return undefined;
  // Whether a field with no value is defined at all depends on the compiler's options.
  for (const key of [...bare, ...declared]) if (!layout.fields.has(key)) layout.members.set(key, "other");
  return layout;
});

/** The layout of the class that `new` names. */
export function layoutNamedBy(compilation: Compilation, callee: t.Node, from: Module): Layout | undefined {
  const local = variableAt(callee);
  if (!local || local.kind === "global") return undefined;
  const imported = from.imports.get(local);
  const origin = imported ? compilation.view.resolveImport(from.source, imported.specifier, imported.name) : from;
  // Most classes are not sealed, and their files need not be parsed.
  if (!origin || !("source" in origin) || !mayHaveSealed(origin.source.text)) return undefined;
  if (("variant" in origin && origin.variant) || compilation.view.isSwappedOut(origin.source)) return undefined;
  const [variable] = holderNamedBy(compilation, callee, from) ?? [];
  if (!variable || variable.isWritten || variable.isVolatile || variable.declarations.length > 1) return undefined;
  const declaration =
    variable.kind === "self" ? variable.scope : variable.declarations[0] && parentOf(variable.declarations[0]);
  const holder =
    declaration?.type === "VariableDeclarator" && variable.kind === "const" ? declaration.init : declaration;
  return isClass(holder) ? layoutOf(compilation, holder) : undefined;
}
