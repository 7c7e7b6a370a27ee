// Gives names to variables and labels, which until now are told apart by identity alone.
// `const x = 1; { const x = 2; log(x, ‹the outer x›); }`  →  `const x = 1; { const x$1 = 2; log(x$1, x); }`
import type * as t from "@babel/types";
import type { Bailouts } from "../../ir/bailouts";
import { globalReference, member } from "../../ir/build";
import type { Expansion } from "../../ir/expansion";
import type { Module } from "../../syntax/module";
import { isReactiveStatement } from "../../syntax/component";
import { declaredBy } from "../../syntax/declared";
import { copiedUnits, programOf } from "../../ir/unit";
import { morph, someNode } from "../../syntax/walk";
import { resolveClash } from "./clashes";
import { keepFunctionNames, pinObservableNames } from "./function-names";
import { useInnerNames } from "./inner-names";
import { writeLabels, writeReactiveLabel } from "./labels";
import { Scopes } from "./scopes";
import { nameVariables } from "./variables";

function isRenamed(node: t.Node): boolean {
  return "variable" in node && !!node.variable && "name" in node && node.name !== node.variable.name;
}

/** `export const Map$1 = …`  →  `const Map$1 = …; export { Map$1 as Map };` */
function keepExportNames(statement: t.Statement): t.Statement[] {
  const identifiers = statement.type === "ExportNamedDeclaration" ? declaredBy(statement) : [];
  if (!identifiers.some(isRenamed)) return [statement];
  const specifiers = identifiers.map((id): t.ExportSpecifier => ({
    type: "ExportSpecifier",
    local: { type: "Identifier", name: id.variable!.name, variable: id.variable },
    exported: { type: "Identifier", name: id.name },
  }));
  return [(statement as t.ExportNamedDeclaration).declaration!, { type: "ExportNamedDeclaration", specifiers }];
}

/** A statement in which a name changes must be printed again. Gives false if that may be an uncopied one. */
export function name(module: Module, expansion: Expansion, bailouts: Bailouts): boolean {
  const topLevel = [...expansion.topLevel.values()];
  const units = copiedUnits(expansion.units);
  const program = programOf(module.program, units);
  useInnerNames(program);
  const scopes = new Scopes(program, topLevel);
  pinObservableNames(program, scopes.escaping);
  const clashes = nameVariables(module, scopes, bailouts);
  const hidden = new Set(clashes.flatMap((clash) => resolveClash({ module, expansion, bailouts, scopes }, clash)));
  if (topLevel.some(({ name, original }) => name !== original!.name)) {
    if (units.length < expansion.units.length) return false;
    for (const unit of units) {
      unit.isChanged ||= someNode(unit.holder, isRenamed);
      unit.holder.body = unit.holder.body.flatMap(keepExportNames);
    }
  }
  for (const identifier of scopes.identifiers) identifier.name = identifier.variable!.name;
  for (const identifier of hidden.size > 0 ? scopes.identifiers : []) {
    if (hidden.has(identifier.variable!)) morph(identifier, member(globalReference("globalThis"), identifier.name));
  }
  for (const { holder, isChanged, source } of units) {
    if (isChanged) keepFunctionNames(holder, scopes.escaping);
    if (module.template && isReactiveStatement(source)) writeReactiveLabel(holder);
    else writeLabels(holder);
  }
  return true;
}
