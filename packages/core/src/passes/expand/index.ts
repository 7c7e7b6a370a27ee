// Copies the file, with every inline call replaced by a block with a value.
// `log(twice(x, (n) => n + 1))`  →  `log(do { const value = x; leave do { leave value + 1 } * 2 })`
import { topStatementOf } from "../../analyze/active";
import type { InlineFunction } from "../../analyze/inline-functions";
import { ownHiddenExports } from "../../analyze/hidden-exports";
import { block } from "../../ir/build";
import type { Expansion } from "../../ir/expansion";
import type { Unit } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import type { Context } from "./context";
import { checkMakings } from "./made-functions";
import { marksAfter } from "./marking";
import type { Run } from "./run";
import { copyOnDemand } from "./statements";
import { writeInferredTypes } from "./type-arguments";
import { variableOf } from "./values";
import { savingOfArrayMethods } from "./array-methods";

export interface Expanded extends Expansion {
  /** The unexported inline functions that have no use left. */
  removed: InlineFunction[];
}

export function expand(run: Run): Expanded {
  const { root, compilation } = run;
  const { program } = compilation.current;
  const cx: Context = {
    run,
    frame: root,
    home: root,
    thisHome: root,
    classes: [],
    isStrict: !!program.isStrict,
    keepsTypes: true,
    inlinedAt: undefined,
    inBodyOf: undefined,
    isInLoop: false,
    depth: 0,
  };
  const topLevel = new Map(
    [...compilation.current.topLevel.values()].map((variable) => [variable, variableOf(cx, variable)]),
  );
  const hiddenExports = [...ownHiddenExports(compilation, compilation.current).values()];
  const exported = hiddenExports.flatMap((hidden) => (hidden.kind === "meta" ? [] : topLevel.get(hidden.variable)!));
  for (const variable of exported) run.want(variable);
  const units = program.body.map((source): Unit => {
    if (!run.plan.active.has(source)) return { source, holder: block([source]), isChanged: false, isUncopied: true };
    const unit = (run.unit = { source, holder: block([]), isChanged: false } as Unit);
    unit.holder.body.push(copyOnDemand(cx, source), ...marksAfter(cx, source));
    return unit;
  });
  const removed = run.finishDeclarations();
  checkMakings(run);
  writeInferredTypes(run, units);
  for (const variable of exported) run.copiedOnDemand.delete(variable);
  const isUsedUncopied = ({ references }: Variable): boolean =>
    references.some((use) => !run.plan.active.has(topStatementOf(use)));
  const usedUncopied = [...topLevel].flatMap(([variable, copy]) => (isUsedUncopied(variable) ? copy : []));
  const { inlinedCalls, boundaries, problems } = run;
  const helpers = [...run.helpers.values()].map(({ declaration }) => declaration!);
  const imports = run.imports.all;
  const prologue = savingOfArrayMethods(run);
  return { units, removed, topLevel, usedUncopied, imports, helpers, prologue, inlinedCalls, boundaries, problems };
}
