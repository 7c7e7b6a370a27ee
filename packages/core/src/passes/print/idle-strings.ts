// `noop(); "use strict";`: a string that stands alone does nothing, until what came before it goes.
import type * as t from "@babel/types";
import { block } from "../../ir/build";
import { setStatements, statementsIn } from "../../syntax/flow";
import type { Unit } from "../../ir/unit";
import { walk } from "../../syntax/walk";

function isIdleString(node: t.Node | undefined): boolean {
  return node?.type === "ExpressionStatement" && node.expression.type === "StringLiteral";
}

function dropIdleStrings(node: t.Node): void {
  const statements = statementsIn(node) ?? [];
  const kept = statements.filter((inner) => !isIdleString(inner));
  if (kept.length < statements.length) setStatements(node, kept);
}

/** Drops the strings that may have turned into directives. */
export function withoutIdleStrings(units: Unit[]): Unit[] {
  const firstChanged = units.findIndex(({ isChanged }) => isChanged);
  return units.map((unit, i) => {
    if (unit.isChanged) walk(unit.holder, dropIdleStrings);
    return i > firstChanged && isIdleString(unit.source) ? { ...unit, isChanged: true, holder: block([]) } : unit;
  });
}
