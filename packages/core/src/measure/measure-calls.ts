import { keyOf, positionOf, type Span } from "../diagnostics/span";
import { FACTORY_NAME } from "../ir/annotations";
import { writtenCallOf, type Callee, type InlinedAt, type InlinedCall } from "../ir/inlined-at";
import { memo } from "../base/memo";
import type { Piece } from "./compact";
import { excerptOf } from "./excerpt";
import type { MeasuredCall, MeasuredCallee, MeasuredLambda, NestedCall } from "./measurement";
import { placeOf } from "../diagnostics/diagnostic";
import { bytesBetween, type Extent, type Range } from "./ranges";
import { LARGE_LAMBDA_NODES } from "./thresholds";

/** One call in the file's own code, and all the expansions that it led to. */
export interface CallGroup {
  /** Its first expansion. */
  site: InlinedCall;
  expansions: InlinedCall[];
  nested: InlinedCall[];
}

/** What bytes are attributed to. A group takes the code around its call, and "stubs" the reified declarations. */
export type Cause = InlinedAt | CallGroup | "stubs";

/** What the measuring found in the text before and after. */
export interface Findings {
  sourcePieces: Piece[];
  /** Its bytes in the output, less those that it replaced in the source. */
  bytesAdded(cause: Cause): number;
  expansionText(site: InlinedCall): string;
}

export function isGroup(label: Cause): label is CallGroup {
  return typeof label === "object" && "expansions" in label;
}

export function groupByWrittenCall(sites: InlinedCall[]): CallGroup[] {
  const groups = new Map<string, CallGroup>();
  for (const site of sites) {
    const written = writtenCallOf(site);
    const group = memo(groups, callKey(written), () => ({ site: written, expansions: [], nested: [] }));
    (site === written ? group.expansions : group.nested).push(site);
  }
  return [...groups.values()].sort((a, b) => a.site.span.start - b.site.span.start);
}

export function measureCall(group: CallGroup, findings: Findings): MeasuredCall {
  const { site, expansions, nested } = group;
  const { source, start, end } = replacedSpan(site);
  return {
    ...placeOf(site.span),
    callee: measuredCallee(site.callee),
    lastLine: positionOf(source, end).line,
    expansions: expansions.length,
    bytesAdded: [group, ...expansions, ...nested].reduce((sum, cause) => sum + findings.bytesAdded(cause), 0),
    lambdas: measureLambdas(site, findings.sourcePieces),
    nested: measureNested(nested, findings),
    source: excerptOf(source.text, start, end),
    expansion: findings.expansionText(site),
  };
}

/** The text that an expansion replaces: the call, and for a fused generator the body of the loop that follows it. */
export function replacedSpan({ span, lambdas }: InlinedCall): Span {
  const { source, end } = span;
  const loopBody = lambdas.find(
    (lambda) =>
      lambda.span.source.file === source.file &&
      lambda.span.start > end &&
      /^[\s)]+$/.test(source.text.slice(end, lambda.span.start)),
  );
  return loopBody ? { ...span, end: loopBody.span.end } : span;
}

/** For each expansion, the printed lines from its first code to its last, and then the functions that make its closures. */
export function expansionTexts(text: string, ranges: Range<Cause>[]): (site: InlinedCall) => string {
  const factories = ranges.filter(({ start, end }) =>
    text.slice(start, end).trimStart().startsWith(`function ${FACTORY_NAME}`),
  );
  const extents = new Map<InlinedCall, Map<Extent | undefined, Extent>>();
  for (const { start, end, label } of ranges) {
    if (typeof label === "string") continue;
    // Of the code around a call, only short statements help: a long one is an `if` or a loop with all its body.
    if (isGroup(label) && text.slice(start, end).trim().includes("\n")) continue;
    const factory = factories.find((range) => range.start <= start && end <= range.end);
    for (let site: InlinedCall | undefined = isGroup(label) ? label.site : label; site; site = site.parent) {
      const parts = memo(extents, site, () => new Map<Extent | undefined, Extent>());
      const extent = parts.get(factory) ?? { start, end };
      parts.set(factory, { start: Math.min(extent.start, start), end: Math.max(extent.end, end) });
    }
  }
  return (site) =>
    [...(extents.get(site)?.values() ?? [])]
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) => excerptOf(text, start, end))
      .join("\n");
}

function measureLambdas(site: InlinedCall, sourcePieces: Piece[]): MeasuredLambda[] {
  return site.lambdas.map(({ parameter, span, nodes, copies }) => ({
    parameter,
    line: positionOf(span.source, span.start).line,
    bytes: span.source.file === site.span.source.file ? bytesBetween(sourcePieces, span.start, span.end) : 0,
    copies,
    isLarge: nodes >= LARGE_LAMBDA_NODES,
  }));
}

function measureNested(sites: InlinedCall[], findings: Findings): NestedCall[] {
  const calls = new Map<string, NestedCall>();
  for (const site of sites) {
    const call = memo(calls, callKey(site), () => ({
      ...placeOf(site.span),
      callee: measuredCallee(site.callee),
      chain: chainOf(site),
      expansions: 0,
      bytes: 0,
    }));
    call.expansions++;
    call.bytes += findings.bytesAdded(site);
  }
  return [...calls.values()].sort((a, b) => a.chain.length - b.chain.length);
}

function chainOf(site: InlinedCall): string[] {
  const names: string[] = [];
  for (let link: InlinedCall | undefined = site; link; link = link.inBodyOf) names.push(link.callee.name);
  return names.reverse();
}

/** One call of a parameter may expand different functions, where they were passed by name. */
function callKey(site: InlinedCall): string {
  return `${keyOf(site.span)} ${keyOf(site.callee.span)}`;
}

function measuredCallee({ name, span, nodes }: Callee): MeasuredCallee {
  return { ...placeOf(span), name, nodes };
}
