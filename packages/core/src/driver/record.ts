// What the passes did to a file, for the report and the size guards.
import type * as t from "@babel/types";
import { mayGain } from "../analyze/gains";
import { inlineFunctionsOf, type InlineFunction } from "../analyze/inline-functions";
import { summaryOf } from "../analyze/size";
import { programOf } from "../ir/unit";
import type { ExpansionRecord } from "../measure/measurement";
import type { Expanded } from "../passes/expand";
import type { Run } from "../passes/expand/run";
import { spanOf } from "../syntax/module";

/** The statement that declares a function. */
export function declarationOf({ commented, node }: InlineFunction): t.Node {
  return commented.find(({ type }) => type === "VariableDeclaration") ?? node;
}

export function recordOf({ compilation, inlinedCalls, kept }: Run, { units, removed }: Expanded): ExpansionRecord {
  const { current } = compilation;
  return {
    sites: inlinedCalls,
    kept,
    removed: removed
      .filter(({ module }) => module === current)
      .map((fn) => ({ callee: summaryOf(fn), span: spanOf(current, declarationOf(fn)) })),
    declared: inlineFunctionsOf(current).all.map((fn) => ({
      ...summaryOf(fn),
      isReified: fn.reified.length > 0,
      mayGain: mayGain(compilation, fn),
    })),
    program: programOf(current.program, units),
  };
}
