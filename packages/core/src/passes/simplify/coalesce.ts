// `let sum = 0; …; const total = sum;`  →  `let total = 0; …`
import type * as t from "@babel/types";
import { soleVariableOf, type DefUseInfo } from "../../ir/def-use";
import { setStatements, statementsIn } from "../../syntax/flow";
import type { Variable } from "../../syntax/variable";
import { walk } from "../../syntax/walk";

function merge(
  defUse: DefUseInfo,
  copy: t.VariableDeclaration,
  declarations: Map<Variable, t.VariableDeclaration>,
): boolean {
  const variable = soleVariableOf(copy);
  const { id, init } = copy.declarations[0] ?? {};
  const source = init?.type === "Identifier" ? init.variable! : undefined;
  const original = source && declarations.get(source);
  if (!variable || !original || source.origin === "user" || source.isPinned || source.needsName) return false;
  const [from, to] = [defUse.of(source), defUse.of(variable)];
  if (from.isCaptured || from.hasUseInTdz || from.all.at(-1) !== init || to.hasUseInTdz) return false;
  if (variable.isTopLevel || variable.isPinned || (copy.kind === "const" && to.writes.length > 0)) return false;
  if (original.kind === "const" && from.writes.length > 0) return false;

  for (const reference of from.all) reference.variable = variable;
  Object.assign(original.declarations[0], { id, definite: false });
  variable.isWritten = from.writes.length + to.writes.length > 0;
  if (variable.isWritten) original.kind = "let";
  to.writes = to.writes.concat(from.writes);
  to.all = [...from.all, id as t.Identifier, ...to.all];
  declarations.set(variable, original);
  return true;
}

/** Lets a result be built in the variable that it ends up in. This invalidates the positions in `defUse`. */
export function coalesce(defUse: DefUseInfo, root: t.Node): void {
  walk(root, (node) => {
    const statements = statementsIn(node);
    if (!statements) return;
    const declarations = new Map<Variable, t.VariableDeclaration>();
    const kept = statements.filter((statement) => {
      const variable = soleVariableOf(statement);
      if (!variable) return true;
      const declaration = statement as t.VariableDeclaration;
      if (merge(defUse, declaration, declarations)) return false;
      declarations.set(variable, declaration);
      if (
        variable.origin === "temporary" &&
        declaration.declarations[0].init &&
        defUse.of(variable).writes.length === 0
      )
        declaration.kind = "const";
      return true;
    });
    setStatements(node, kept);
  });
}
