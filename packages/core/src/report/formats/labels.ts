import type { OtherGrowth } from "../../measure/measurement";
import { bytesOf, growthOf, percentOf, plain, signed } from "../figures";
import type { Location, ReportedSite, Sizes } from "../report";

export const OTHER_LABELS: Record<OtherGrowth["kind"], string> = {
  removed: "removed declarations",
  imports: "imports and hidden exports",
  checks: "type checks",
  stubs: "stubs of reified functions",
  rest: "punctuation and the rest",
};

/** The growth of each kind but removed declarations, which are listed by name. */
export function otherTotals(rows: readonly OtherGrowth[]): { label: string; bytesAdded: number }[] {
  return Object.entries(OTHER_LABELS)
    .filter(([kind]) => kind !== "removed")
    .map(([kind, label]) => ({ label, bytesAdded: bytesOf(rows.filter((row) => row.kind === kind)) }))
    .filter(({ bytesAdded }) => bytesAdded !== 0);
}

export function at({ file, line }: Location): string {
  return `${file}:${line}`;
}

/** "1,000 → 1,200 B (+200 B, +20.0%)" */
export function sizeChange(before: number, after: number): string {
  return `${plain(before)} → ${plain(after)} B (${signed(after - before)} B, ${percentOf(after - before, before)})`;
}

export function summaryOf(totals: Sizes): string {
  return `${sizeChange(totals.bytesBefore, totals.bytesAfter)}; gzip ${sizeChange(totals.gzipBefore, totals.gzipAfter)}`;
}

export function baselineSummary(was: Sizes, now: Sizes): string {
  const change = growthOf(now) - growthOf(was);
  return `Inlining added ${plain(growthOf(was))} B in the baseline and adds ${plain(growthOf(now))} B now (${signed(change)} B).`;
}

/** "onError ×2, action ×1" */
export function lambdasOf(site: ReportedSite): string {
  return site.lambdas.map(({ parameter, copies }) => `${parameter} ×${copies}`).join(", ");
}
