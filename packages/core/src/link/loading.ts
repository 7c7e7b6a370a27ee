// Whether an import loads its module. TypeScript drops one whose names are all types or const enums, and only the
// checker could tell those from values.
import type * as t from "@babel/types";
import { meaningOfVariable } from "../analyze/meaning";
import { inlineMemberOf } from "../analyze/members";
import type { Project } from "../analyze/project";
import { parentOf } from "../syntax/annotations";
import * as b from "../syntax/build";
import { declaredBy } from "../syntax/declared";
import { exportName, isCall, isMember, memberName } from "../syntax/kinds";
import type { Reference, Variable } from "../syntax/variable";

/** Whether the way that the source uses an imported name shows it to be a value at run time. */
export function isSurelyValue(project: Project, variable: Variable): boolean {
  const { current } = project;
  const proves = (use: Reference): boolean => {
    const user = parentOf(use)!;
    if (!isMember(user) || user.object !== use) return !user.type.startsWith("Export");
    const call = parentOf(user);
    return (
      (isCall(call) && call.callee === user) ||
      memberName(user) === undefined ||
      !!inlineMemberOf(project, user, current)
    );
  };
  if (variable.references.length === 0) return false;
  return !current.isTypeScript || !!meaningOfVariable(project, variable, current) || variable.references.some(proves);
}

export function surelyLoads(project: Project, statement: t.Statement): boolean {
  if (statement.type === "ImportDeclaration") {
    return (
      statement.specifiers.length === 0 ||
      declaredBy(statement).some(({ variable }) => isSurelyValue(project, variable!))
    );
  }
  if (statement.type !== "ExportNamedDeclaration" || !statement.source || !project.current.isTypeScript) return true;
  return statement.specifiers.some((entry) => {
    if (entry.type !== "ExportSpecifier") return true;
    const origin =
      entry.exportKind !== "type" &&
      project.view.follow(project.current.source, statement.source!.value, exportName(entry.local));
    return (
      !!origin &&
      "source" in origin &&
      (origin.name === "*" || !!project.moduleOf(origin.source)?.exports.has(origin.name))
    );
  });
}

/** `if (false) Name.member;` keeps an import exactly when the use that was dropped would have. */
export function standInUse(variable: Variable): t.Statement[] {
  const user = variable.original!.references.map(parentOf).find(isMember);
  return user
    ? [b.ifElse(b.literal(false), b.statement(b.member(b.reference(variable), b.literal(memberName(user)!))))]
    : [];
}
