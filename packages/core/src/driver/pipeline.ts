// The passes, in order.
import { check } from "../analyze/check";
import type { Compilation } from "../analyze/compilation";
import type { InlinerHost } from "../api";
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
import type { InlinedCall } from "../ir/inlined-at";
import type { ExpansionRecord } from "../measure/measurement";
import { name } from "../passes/name";
import { print } from "../passes/print";
import type { Output } from "../passes/print/output";
import { simplify } from "../passes/simplify";
import { sweep } from "../passes/simplify/sweep";
import { programOf, type Unit } from "../ir/unit";
import { declarationOf, recordOf } from "./record";

export interface Compiled {
  /** Absent if nothing changed. */
  output: Output | undefined;
  record: ExpansionRecord;
}

/** Gives `undefined` if a pass found that another attempt is needed. */
function attempt(run: Run, inspect: InlinerHost["inspect"]): Expanded | undefined {
  const { compilation, plan, bailouts } = run;
  const { current } = compilation;
  const expansion = expand(run);
  let isNamed = true;
  const eachChanged = (pass: (unit: Unit) => void) => (): void => {
    for (const unit of expansion.units) if (unit.isChanged) pass((run.unit = unit));
  };
  const passes: Record<string, () => void> = {
    expand: () => {},
    "delay rejections": eachChanged((unit) => delayRejections(unit, current.program)),
    "simplify blocks": eachChanged((unit) => simplify(unit, "blocks", current.sharesTopLevel)),
    lower: eachChanged((unit) => lower(unit, bailouts)),
    "simplify statements": eachChanged((unit) => simplify(unit, "statements", current.sharesTopLevel)),
    sweep: () => expansion.removed.push(...sweep(expansion.units, run.copiedOnDemand)),
    "hoist closures": eachChanged((unit) => hoistClosures(unit, current)),
    link: () => (expansion.units = link(compilation, expansion)),
    name: () => (isNamed = name(current, expansion, bailouts)),
  };
  for (const [pass, apply] of Object.entries(passes)) {
    apply();
    if (!isNamed) plan.active = new Set(current.program.body);
    if (bailouts.takeFresh() || !isNamed) return undefined;
    inspect?.(pass, programOf(current.program, expansion.units));
  }
  return expansion;
}

function bailOutOfRunaway({ compilation, bailouts }: Run, { cx }: Runaway): void {
  const chain: InlinedCall[] = [];
  for (let inlinedAt = cx.inlinedAt; inlinedAt; inlinedAt = inlinedAt.parent) chain.unshift(inlinedAt);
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
  needsMap: boolean,
  inspect: InlinerHost["inspect"],
): Compiled | undefined {
  const { current, options } = compilation;
  const plan = check(compilation);
  const isSizeAnError = severityOf("expansion-too-large", options) === "error";
  if (plan.isTooLarge && isSizeAnError) return undefined;
  if (inspect) plan.active = new Set(current.program.body);
  const bailouts = new Bailouts(plan.bailouts);
  for (;;) {
    const run = new Run(compilation, plan, bailouts);
    let result: Expanded | undefined;
    try {
      result = attempt(run, inspect);
    } catch (error) {
      if (!(error instanceof Runaway)) throw Object.assign(error as Error, { offset: faultOffset(run) });
      const hasFused = bailouts.isOnTrial(error.cx.inlinedAt);
      if (hasFused) bailouts.noteTrouble(error.cx.inlinedAt);
      else bailOutOfRunaway(run, error);
      bailouts.takeFresh();
      if (isSizeAnError && !hasFused) return undefined;
    }
    if (!result) continue;
    const record = recordOf(run, result);
    [...run.problems, ...sizeProblems(record)].forEach(compilation.report);
    const removed = result.removed.filter(({ module }) => module === current).map(declarationOf);
    const isChanged = result.units.some(({ isChanged }) => isChanged);
    return { output: isChanged ? print(current, result.units, removed, needsMap) : undefined, record };
  }
}
