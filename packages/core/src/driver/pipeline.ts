// The passes, in order. After a bailout, only the statements concerned are tried again, until they have none left.
// Then the file is compiled once more, since its statements share imports, helpers and names.
import type * as t from "@babel/types";
import { topStatementOf } from "../analyze/active";
import { check } from "../analyze/check";
import type { Compilation } from "../analyze/compilation";
import type { FileHints, InlinerHost } from "../api";
import { severityOf } from "../diagnostics/diagnostic";
import { expansionTooLarge } from "../diagnostics/texts/functions";
import { reasons } from "../diagnostics/texts/kept";
import { expand, type Expanded } from "../passes/expand";
import { Runaway } from "../passes/expand/paste";
import { Bailouts } from "../ir/bailouts";
import { delayRejections } from "../passes/expand/rejections";
import { Run } from "../passes/expand/run";
import { hoistClosures } from "../passes/hoist";
import { link } from "../passes/link";
import { lower } from "../passes/lower";
import { sizeProblems } from "../measure/guards";
import { inlinedCallsIn } from "../ir/expansion";
import { chainOf } from "../ir/inlined-at";
import type { Module } from "../syntax/module";
import type { ExpansionRecord } from "../measure/measurement";
import { name } from "../passes/name";
import { print } from "../passes/print";
import type { Output } from "../passes/print/output";
import { simplify, simplifyFile } from "../passes/simplify";
import { sweep } from "../passes/simplify/sweep";
import { programOf, type Unit } from "../ir/unit";
import { declarationOf, recordOf } from "./record";

export interface Compiled {
  /** Absent if nothing changed. */
  output: Output | undefined;
  record: ExpansionRecord;
}

/** Gives false if it cannot go on until all the statements of the file are copied. */
type Pass = (expansion: Expanded, run: Run) => boolean | void;

function eachChanged(pass: (unit: Unit, current: Module, bailouts: Bailouts) => void): Pass {
  return ({ units }, run) => {
    for (const unit of units) if (unit.isChanged) pass((run.unit = unit), run.compilation.current, run.bailouts);
  };
}

/** The passes that take one top-level statement at a time, up to the last of them that can bail out. */
const STATEMENT_PASSES: Record<string, Pass> = {
  expand: () => {},
  "delay rejections": eachChanged((unit, current) => delayRejections(unit, current.program)),
  "simplify blocks": eachChanged((unit, current) => simplify(unit, "blocks", current.sharesTopLevel)),
  lower: eachChanged((unit, _current, bailouts) => lower(unit, bailouts)),
};

const ALL_PASSES: Record<string, Pass> = {
  ...STATEMENT_PASSES,
  "simplify statements": eachChanged((unit, current) => simplify(unit, "statements", current.sharesTopLevel)),
  sweep: (expansion, run) => {
    expansion.removed.push(...sweep(expansion.units, run.copiedOnDemand));
    simplifyFile(expansion);
  },
  "hoist closures": eachChanged((unit, current) => hoistClosures(unit, current)),
  link: (expansion, run) => void (expansion.units = link(run.compilation, expansion)),
  name: (expansion, run) => name(run.compilation.current, expansion, run.bailouts),
};

/** Gives the result, or else the calls whose statements need another attempt. */
function attempt(run: Run, passes: Record<string, Pass>, inspect?: InlinerHost["inspect"]): Expanded | t.Node[] {
  const { program } = run.compilation.current;
  const expansion = expand(run);
  for (const [pass, apply] of Object.entries(passes)) {
    const needsAll = apply(expansion, run) === false;
    if (needsAll) run.plan.active = new Set(program.body);
    const retried = run.bailouts.settle();
    if (needsAll || retried.length > 0) return retried;
    inspect?.(pass, programOf(program, expansion.units));
  }
  return expansion;
}

function bailOutOfRunaway({ compilation, bailouts }: Run, { cx }: Runaway): void {
  const chain = chainOf(cx.inlinedAt).reverse();
  const names = chain.map(({ callee }) => callee.name);
  if (!bailouts.bailOut(chain[0], reasons.tooLarge)) throw new RangeError("an expansion has no end");
  compilation.report({
    text: expansionTooLarge(undefined, compilation.options.maxExpansion, names),
    span: chain[0].span,
  });
}

/** The first call of the statement that was being worked on. */
function faultOffset(run: Run): number {
  const statement = run.unit?.source;
  return statement
    ? (inlinedCallsIn(run.inlinedCalls, run.compilation.current, statement)[0]?.span.start ?? statement.start!)
    : 0;
}

/** Gives `undefined` if an error makes expanding pointless and costly. */
export function compile(
  compilation: Compilation,
  hints: FileHints,
  inspect: InlinerHost["inspect"],
): Compiled | undefined {
  const { current, options } = compilation;
  const plan = check(compilation);
  const isSizeAnError = severityOf("expansion-too-large", options) === "error";
  if (plan.isTooLarge && isSizeAnError) return undefined;
  if (inspect) plan.active = new Set(current.program.body);
  const bailouts = new Bailouts(plan.bailouts);
  let retried: t.Node[] = [];
  for (;;) {
    const isRetry = retried.length > 0;
    const active = new Set(retried.map(topStatementOf));
    const run = new Run(compilation, isRetry ? { ...plan, active } : plan, bailouts);
    let result: Expanded | t.Node[];
    try {
      result = isRetry ? attempt(run, STATEMENT_PASSES) : attempt(run, ALL_PASSES, inspect);
    } catch (error) {
      if (!(error instanceof Runaway)) throw Object.assign(error as Error, { offset: faultOffset(run) });
      if (!bailouts.noteTooLarge(error.cx.inlinedAt)) {
        bailOutOfRunaway(run, error);
        if (isSizeAnError) return undefined;
      }
      result = bailouts.settle();
    }
    retried = Array.isArray(result) ? result : [];
    if (isRetry || Array.isArray(result)) continue;
    const record = recordOf(run, result);
    [...run.problems, ...sizeProblems(record)].forEach(compilation.report);
    const removed = result.removed.filter(({ module }) => module === current).map(declarationOf);
    const isChanged = result.units.some(({ isChanged }) => isChanged);
    return { output: isChanged ? print(current, result.units, removed, hints) : undefined, record };
  }
}
