// `typia.is(cast<User>(x))`  →  `typia.is<User>(…)`: a type that was inferred from expanded code is written down.
import type * as t from "@babel/types";
import { topStatementOf } from "../../analyze/active";
import { inferredTypesOf } from "../../analyze/inferred-types";
import { typeArgumentNeeded } from "../../diagnostics/texts/later-compilers";
import { macroAt } from "../../syntax/macros";
import { spanOf } from "../../syntax/module";
import type { Unit } from "../../ir/unit";
import { walk } from "../../syntax/walk";
import type { Run } from "./run";

/** The checker's text is printed as it is, in the place of a name. */
function typeArguments(text: string, written: t.TSType[]): t.TSTypeParameterInstantiation {
  const first: t.TSType = { type: "TSTypeReference", typeName: { type: "Identifier", name: text } };
  return { type: "TSTypeParameterInstantiation", params: [first, ...written.slice(1)] };
}

export function writeInferredTypes({ compilation, problems }: Run, units: Unit[]): void {
  const { current } = compilation;
  const inferred = inferredTypesOf(current);
  const changed = new Set<t.Node | undefined>();
  const noteChanges = (): void => units.forEach(({ source, isChanged }) => isChanged && changed.add(source));
  const pending = new Set(inferred);
  // A statement that gains a type argument is printed anew, which may cost another call its type.
  for (let count = 0; count !== pending.size;) {
    count = pending.size;
    noteChanges();
    for (const entry of pending) {
      const { call, statements } = entry;
      if (![...statements].some((statement) => changed.has(statement))) continue;
      pending.delete(entry);
      const span = spanOf(current, call);
      const text = compilation.oracle().typeArgumentOf(span);
      if (text === undefined) {
        problems.push({ text: typeArgumentNeeded(macroAt(call)!.name), span });
        continue;
      }
      // The body of an inline function has copies in other statements.
      for (const unit of units.filter(({ source, isChanged }) => isChanged || source === topStatementOf(call))) {
        walk(unit.holder, (node) => {
          if (node.type !== "CallExpression" || macroAt(node) !== macroAt(call)) return;
          node.typeParameters = typeArguments(text, node.typeParameters?.params ?? []);
          unit.isChanged = true;
        });
      }
    }
  }
}
