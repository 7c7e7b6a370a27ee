import { memo } from "../base/memo";
import { isBuiltInFile, keyOf } from "../diagnostics/span";
import type { Problem } from "../diagnostics/diagnostic";
import { lambdaCopied, largeInlineFunction, nothingToInline } from "../diagnostics/texts/size";
import { coldExpansions } from "./cold-expansions";
import { largeCallers } from "./large-callers";
import { writtenCallOf, type InlinedCall } from "../ir/inlined-at";
import type { ExpansionRecord } from "./measurement";
import { isLargeAtManySites, LARGE_BODY_NODES, LARGE_LAMBDA_NODES } from "./thresholds";

/** The size guards of one file. They read the engine's node counts and measure nothing. */
export function sizeProblems(record: ExpansionRecord): Problem[] {
  return [
    ...copiedLambdas(record.sites),
    ...largeFunctions(record.sites),
    ...largeCallers(record),
    ...coldExpansions(record),
    ...needlessTags(record.declared),
  ];
}

function copiedLambdas(sites: InlinedCall[]): Problem[] {
  const byLambda = new Map<string, Problem>();
  for (const site of sites) {
    for (const lambda of site.lambdas) {
      if (lambda.copies < 2 || lambda.nodes < LARGE_LAMBDA_NODES) continue;
      // A lambda in another file's body is reported where that file is compiled.
      if (lambda.span.source.file !== writtenCallOf(site).span.source.file) continue;
      memo(byLambda, keyOf(lambda.span), () => ({ text: lambdaCopied(site.callee.name, lambda), span: lambda.span }));
    }
  }
  return [...byLambda.values()];
}

/** This counts within the file. The report and `inline-ts check` count again over the whole project. */
function largeFunctions(sites: InlinedCall[]): Problem[] {
  const byCallee = new Map<string, { first: InlinedCall; expansions: number }>();
  for (const site of sites) {
    if (site.callee.nodes < LARGE_BODY_NODES || isBuiltInFile(site.callee.span.source.file)) continue;
    memo(byCallee, keyOf(site.callee.span), () => ({ first: site, expansions: 0 })).expansions++;
  }
  return [...byCallee.values()]
    .filter(({ first, expansions }) => isLargeAtManySites(first.callee.nodes, expansions))
    .map(({ first, expansions }) => {
      const { name, nodes, span } = first.callee;
      const call = writtenCallOf(first).span;
      return {
        text: largeInlineFunction(name, nodes, expansions),
        span: span.source.file === call.source.file ? span : call,
      };
    });
}

function needlessTags(declared: ExpansionRecord["declared"]): Problem[] {
  return declared.filter(({ mayGain }) => !mayGain).map(({ name, span }) => ({ text: nothingToInline(name), span }));
}
