// Removes an unexported inline function whose last use the simplifier has dropped:
//
//   function f() { … } if (false) keep(f);  →  function f() { … }  →  nothing
import type * as t from "@babel/types";
import type { InlineFunction } from "../../analyze/inline-functions";
import type { Expansion } from "../../ir/expansion";
import { declaredBy } from "../../syntax/declared";
import { setStatements, statementsIn } from "../../syntax/flow";
import { copiedUnits, type Unit } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import { variableAt, walk } from "../../syntax/walk";

function soleDeclared(statement: t.Statement): t.Identifier | undefined {
  const [only, another] = statement.type === "ImportDeclaration" ? [] : declaredBy(statement);
  return another ? undefined : only;
}

/** `candidates` are the functions that were copied only because something used them. Gives those removed. */
export function sweep(units: Unit[], candidates: Map<Variable, InlineFunction>): InlineFunction[] {
  const removed: InlineFunction[] = [];
  for (let count = -1; candidates.size > 0 && count < removed.length;) {
    count = removed.length;
    const places = new Map<Variable, { unit: Unit; list: t.Node; statement: t.Statement }>();
    const mentions = new Map<Variable | undefined, number>();
    for (const unit of copiedUnits(units)) {
      walk(unit.holder, (node) => {
        const named = variableAt(node);
        if (named && candidates.has(named)) mentions.set(named, (mentions.get(named) ?? 0) + 1);
        for (const statement of statementsIn(node) ?? []) {
          const variable = soleDeclared(statement)?.variable;
          if (variable && candidates.has(variable)) places.set(variable, { unit, list: node, statement });
        }
      });
    }
    for (const [variable, { unit, list, statement }] of places) {
      if (mentions.get(variable) !== 1) continue;
      setStatements(
        list,
        statementsIn(list)!.filter((other) => other !== statement),
      );
      unit.isChanged = true;
      removed.push(candidates.get(variable)!);
    }
  }
  return removed;
}

/** Removes the shared functions, such as type checks, whose every call was in a branch that is gone. */
export function sweepHelpers(expansion: Expansion): void {
  const unused = new Map<Variable | undefined, t.Statement>();
  for (const helper of expansion.helpers)
    if (helper.type === "FunctionDeclaration") unused.set(helper.id!.variable, helper);
  if (unused.size === 0) return;
  const others = expansion.helpers.filter(({ type }) => type !== "FunctionDeclaration");
  const used: t.Node[] = [...copiedUnits(expansion.units).map(({ holder }) => holder), ...others];
  for (const root of used) {
    walk(root, (node) => {
      const helper = unused.get(variableAt(node));
      if (helper && unused.delete(variableAt(node))) used.push(helper);
      return unused.size > 0;
    });
  }
  const gone = new Set(unused.values());
  expansion.helpers = expansion.helpers.filter((helper) => !gone.has(helper));
}
