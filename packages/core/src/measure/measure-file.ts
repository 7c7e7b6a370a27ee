import { gzipSync } from "node:zlib";
import { keyOf, positionOf, type SourceText, type Span } from "../diagnostics/span";
import { inlinedAtOf } from "../ir/inlined-at";
import { compact, weigh, type Weights } from "./compact";
import { expansionTexts, groupByWrittenCall, measureCall, isGroup, replacedSpan, type Cause } from "./measure-calls";
import type { ExpansionRecord, FileMeasurement, OtherGrowth } from "./measurement";
import { placeOf } from "../diagnostics/diagnostic";
import { printAttributed } from "./print-attributed";
import { bytesByLabel, innermostOf, type Range } from "./ranges";
import { markersOf, originOf, surroundingsOf } from "./surroundings";

/** Measures one file before and after. `record` is absent for a file that the engine left alone. */
export function measureFile(source: SourceText, output: string, record: ExpansionRecord | undefined): FileMeasurement {
  const { file, text } = source;
  const weights = record && output !== text ? weigh(text, file) : undefined;
  const before = weights?.code ?? compact(text, file);
  const after = output === text ? before : compact(output, file);
  const bytesBefore = Buffer.byteLength(before);
  const bytesAfter = Buffer.byteLength(after);
  const gzipBefore = gzipSize(before);

  const { calls, other } = record && weights ? explainGrowth(source, weights, record) : { calls: [], other: [] };
  const explained = [...calls, ...other].reduce((sum, row) => sum + row.bytesAdded, 0);
  const rest: OtherGrowth = { kind: "rest", bytesAdded: bytesAfter - bytesBefore - explained };
  const kept = new Map(
    record?.kept.map(({ name, span, reason }) => [
      `${keyOf(span)} ${name} ${reason}`,
      { ...placeOf(span), name, reason },
    ]),
  );
  return {
    file,
    bytesBefore,
    bytesAfter,
    gzipBefore,
    gzipAfter: after === before ? gzipBefore : gzipSize(after),
    calls,
    other: [...other, rest].filter((row) => row.bytesAdded !== 0),
    kept: [...kept.values()],
  };
}

/** Each row has the bytes that its cause put in the output, less those that it replaced in the source. */
function explainGrowth(
  source: SourceText,
  before: Weights,
  record: ExpansionRecord,
): Pick<FileMeasurement, "calls" | "other"> {
  const rangeOf = <Label>(label: Label, span: Span): Range<Label>[] =>
    span.source.file === source.file ? [{ start: span.start, end: span.end, label }] : [];
  const removals = record.removed.flatMap((removal) => rangeOf(removal, removal.span));
  const removalAround = innermostOf(removals);
  const groups = groupByWrittenCall(record.sites).filter(({ site }) => !removalAround(site.span.start, site.span.end));
  const calls = groups.flatMap((group) => rangeOf(group, replacedSpan(group.site)));
  const stubs = record.declared
    .filter(({ isReified, span }) => isReified && !removalAround(span.start, span.end))
    .flatMap(({ span }) => rangeOf<Cause>("stubs", span));
  const surroundings = surroundingsOf(source, [...calls, ...stubs]);
  const markers = markersOf(source, record.program);
  const replaced = bytesByLabel<unknown>(before.pieces, [...surroundings, ...calls, ...markers, ...removals]);

  const causeAround = innermostOf(surroundings);
  const printed = printAttributed<Cause>(record.program, (node, around) => {
    const inlinedAt = inlinedAtOf(node);
    const isUsers = !inlinedAt && (!around || around === "stubs" || isGroup(around));
    const origin = isUsers && originOf(node, source);
    return origin ? causeAround(origin.start, origin.end) : inlinedAt;
  });
  const after = weigh(printed.text, source.file);
  const made = bytesByLabel(after.pieces, printed.ranges);
  const braced = new Set<Cause>(record.sites.filter(({ isInBraces }) => isInBraces));
  const bytesAdded = (label: Cause): number =>
    (made.get(label) ?? 0) - (replaced.get(label) ?? 0) + (braced.has(label) ? "{}".length : 0);

  const expansionText = expansionTexts(printed.text, printed.ranges);
  return {
    calls: groups.map((group) => measureCall(group, { sourcePieces: before.pieces, bytesAdded, expansionText })),
    other: [
      ...record.removed.map((removal): OtherGrowth => ({
        kind: "removed",
        name: removal.callee.name,
        line: positionOf(source, removal.callee.span.start).line,
        bytesAdded: -(replaced.get(removal) ?? 0),
      })),
      { kind: "imports", bytesAdded: after.importBytes - before.importBytes + bytesAdded("links") },
      { kind: "stubs", bytesAdded: bytesAdded("stubs") },
      { kind: "checks", bytesAdded: bytesAdded("checks") },
    ],
  };
}

function gzipSize(code: string): number {
  return code === "" ? 0 : gzipSync(code).length;
}
