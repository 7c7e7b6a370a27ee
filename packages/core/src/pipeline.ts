// The passes, in order.
import type * as t from "@babel/types";
import { check } from "./analyze/check";
import { factsOf } from "./analyze/facts";
import { inlineFunctionsOf, variableOfParameter, type InlineFunction } from "./analyze/inline-functions";
import type { Project } from "./analyze/project";
import { isPasted, verdictOf } from "./analyze/roles";
import type { InlinerHost } from "./api";
import { severityOf } from "./diagnostics/diagnostic";
import { expansionTooLarge } from "./diagnostics/texts/functions";
import { reasons } from "./diagnostics/texts/kept";
import { expand } from "./expand";
import { Runaway } from "./expand/paste";
import { Refusals } from "./expand/refusals";
import { delayRejections } from "./expand/rejections";
import { Run } from "./expand/run";
import { hoistClosures } from "./hoist";
import { link } from "./link";
import { lower } from "./lower";
import { sizeProblems } from "./measure/guards";
import type { Callee, ExpansionRecord, Site } from "./measure/measurement";
import { name } from "./naming";
import { print } from "./print";
import type { Output } from "./print/output";
import { simplify } from "./simplify";
import { sweep } from "./simplify/sweep";
import { ownerOf } from "./syntax/annotations";
import { spanOf } from "./syntax/module";
import { programOf, type Unit } from "./syntax/unit";

export interface Compiled {
  /** Absent if nothing changed. */
  output: Output | undefined;
  record: ExpansionRecord;
}

interface Attempt {
  units: Unit[];
  removed: InlineFunction[];
}

/** Gives `undefined` if a pass found that another attempt is needed. */
function attempt(run: Run, inspect: InlinerHost["inspect"]): Attempt | undefined {
  const { project, plan, refusals, imports, helpers } = run;
  const { current } = project;
  const expansion = expand(run);
  const { removed, topLevel } = expansion;
  let { units } = expansion;
  let isNamed = true;
  const eachChanged = (pass: (unit: Unit) => void) => (): void => {
    for (const unit of units) if (unit.isChanged) pass((run.unit = unit));
  };
  const helperDeclarations = [...helpers.values()].map(({ declaration }) => declaration!);
  const passes: Record<string, () => void> = {
    expand: () => {},
    "delay rejections": eachChanged((unit) => delayRejections(unit, current.program)),
    "simplify blocks": eachChanged((unit) => simplify(unit, "blocks", current.sharesTopLevel)),
    lower: eachChanged((unit) => lower(unit, refusals)),
    "simplify statements": eachChanged((unit) => simplify(unit, "statements", current.sharesTopLevel)),
    sweep: () => removed.push(...sweep(units, run.copiedOnDemand)),
    "hoist closures": eachChanged((unit) => hoistClosures(unit, current)),
    link: () => (units = link(project, expansion, imports.all, helperDeclarations)),
    name: () => (isNamed = name(run, units, [...topLevel.values()])),
  };
  for (const [pass, apply] of Object.entries(passes)) {
    apply();
    if (!isNamed) plan.active = new Set(current.program.body);
    if (refusals.takeFresh() || !isNamed) return undefined;
    inspect?.(pass, programOf(current.program, units));
  }
  return { units, removed };
}

function refuseRunaway({ project, refusals }: Run, { cx }: Runaway): void {
  const chain: Site[] = [];
  for (let site = cx.site; site; site = site.parent) chain.unshift(site);
  const names = chain.map(({ callee }) => callee.name);
  if (!refusals.refuse(chain[0], reasons.tooLarge)) throw new RangeError("an expansion has no end");
  project.report({ text: expansionTooLarge(undefined, project.options.maxExpansion, names), span: chain[0].span });
}

/** The first call of the statement that was being worked on. */
function faultOffset(run: Run): number {
  const statement = run.unit?.source;
  return statement ? (run.sitesIn(statement)[0]?.span.start ?? statement.start!) : 0;
}

function calleeOf(fn: InlineFunction): Callee {
  return { name: fn.name, span: spanOf(fn.module, fn.nameNode), nodes: factsOf(fn.node).nodes };
}

/** The statement that declares a function. */
function declarationOf({ commented, node }: InlineFunction): t.Node {
  return commented.find(({ type }) => type === "VariableDeclaration") ?? node;
}

function recordOf({ project, sites, kept }: Run, { units, removed }: Attempt): ExpansionRecord {
  const { current } = project;
  return {
    sites,
    kept,
    removed: removed
      .filter(({ module }) => module === current)
      .map((fn) => ({ callee: calleeOf(fn), span: spanOf(current, declarationOf(fn)) })),
    declared: inlineFunctionsOf(current).all.map((fn) => ({
      ...calleeOf(fn),
      hasInlineParameter: fn.node.params
        .flatMap((parameter) => variableOfParameter(parameter) ?? [])
        .some((variable) => isPasted(verdictOf(project, variable, current).declared)),
      isReified: fn.reified.length > 0,
      isGenerator: !!fn.node.generator,
    })),
    program: programOf(current.program, units),
    ownerOf,
  };
}

/** Gives `undefined` if an error makes expanding pointless and costly. */
export function compile(project: Project, needsMap: boolean, inspect: InlinerHost["inspect"]): Compiled | undefined {
  const { current, options } = project;
  const plan = check(project);
  const isSizeAnError = severityOf("expansion-too-large", options) === "error";
  if (plan.isTooLarge && isSizeAnError) return undefined;
  if (inspect) plan.active = new Set(current.program.body);
  const refusals = new Refusals(plan.refused);
  for (;;) {
    const run = new Run(project, plan, refusals);
    let result: Attempt | undefined;
    try {
      result = attempt(run, inspect);
    } catch (error) {
      if (!(error instanceof Runaway)) throw Object.assign(error as Error, { offset: faultOffset(run) });
      const hasFollowed = refusals.isOnTrial(error.cx.site);
      if (hasFollowed) refusals.noteTrouble(error.cx.site);
      else refuseRunaway(run, error);
      refusals.takeFresh();
      if (isSizeAnError && !hasFollowed) return undefined;
    }
    if (!result) continue;
    const record = recordOf(run, result);
    [...run.problems, ...sizeProblems(record)].forEach(project.report);
    const removed = result.removed.filter(({ module }) => module === current).map(declarationOf);
    const isChanged = result.units.some(({ isChanged }) => isChanged);
    return { output: isChanged ? print(current, result.units, removed, needsMap) : undefined, record };
  }
}
