// Whether an import loads its module. TypeScript drops one whose names are all types or const enums, and only the
// checker could tell those from values.
import type * as t from "@babel/types";
import { isCallee, accessOn } from "../syntax/uses";
import { constEnumOf } from "./const-enums";
import { meaningOfVariable } from "./meaning";
import { memberUseOf } from "./members";
import type { Compilation } from "./compilation";
import { isBareImport, provesValue } from "../syntax/elision";
import { parentOf, type Member } from "../syntax/annotations";
import * as b from "../ir/build";
import { declaredBy } from "../syntax/declared";
import { exportName, isMember, memberName } from "../syntax/kinds";
import type { Reference, Variable } from "../syntax/variable";

/** The accesses of named properties that follow a name: two for `Space.Level.High`. */
function accessesAfter(node: t.Node): Member[] {
  const user = accessOn(node);
  const isNamed = user && memberName(user) !== undefined;
  return isNamed && user.property.type !== "PrivateName" ? [user, ...accessesAfter(user)] : [];
}

function mayReadEnumOfNamespace(use: Reference): boolean {
  const accesses = accessesAfter(use);
  return accesses.length > 1 && !isCallee(accesses.at(-1)!);
}

/** Whether the way that the source uses an imported name shows it to be a value at run time. */
export function isSurelyValue(compilation: Compilation, variable: Variable): boolean {
  const { current } = compilation;
  const proves = (use: Reference): boolean => {
    const user = parentOf(use)!;
    return provesValue(use) || (isMember(user) && !!memberUseOf(compilation, user, current));
  };
  if (variable.references.length === 0) return false;
  if (!current.isTypeScript) return true;
  const meaning = meaningOfVariable(compilation, variable, current);
  return meaning?.kind === "namespace"
    ? !variable.references.every(mayReadEnumOfNamespace)
    : !!meaning || variable.references.some(proves);
}

export function surelyLoads(compilation: Compilation, statement: t.Statement): boolean {
  if (statement.type === "ImportDeclaration") {
    const { isTypeScript, source } = compilation.current;
    return (
      (isTypeScript ? isBareImport(statement, source.text) : statement.specifiers.length === 0) ||
      declaredBy(statement).some(({ variable }) => isSurelyValue(compilation, variable!))
    );
  }
  if (statement.type !== "ExportNamedDeclaration" || !statement.source || !compilation.current.isTypeScript)
    return true;
  return statement.specifiers.some((entry) => {
    if (entry.type !== "ExportSpecifier") return true;
    const origin =
      entry.exportKind !== "type" &&
      compilation.view.resolveImport(compilation.current.source, statement.source!.value, exportName(entry.local));
    if (!origin || "marker" in origin) return false;
    const exported = compilation.moduleOf(origin.source)?.exports.get(origin.name);
    return origin.name === "*" || (!!exported && !constEnumOf(exported));
  });
}

/** `if (false) Name.member;` keeps an import exactly when the uses that were dropped would have. */
export function standInUses(variable: Variable): t.Statement[] {
  const uses = new Map<string, t.Expression>();
  for (const reference of variable.original!.references) {
    if (parentOf(reference)!.type.startsWith("Export")) continue;
    const accesses = accessesAfter(reference);
    // To tsc, a name before brackets is always a value.
    const again = (object: t.Expression, access: Member): t.Expression =>
      b.member(object, access.computed ? b.literal(memberName(access)!) : memberName(access)!);
    const key = JSON.stringify(accesses.map((access) => [memberName(access), access.computed]));
    uses.set(key, accesses.reduce(again, b.reference(variable)));
  }
  return [...uses.values()].map((use) => b.ifElse(b.literal(false), b.statement(use)));
}
