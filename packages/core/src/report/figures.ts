import type { Sizes } from "./report";

export function sumOf<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

export function bytesOf(rows: readonly { bytesAdded: number }[]): number {
  return sumOf(rows, (row) => row.bytesAdded);
}

export function sumSizes(files: readonly Sizes[]): Sizes {
  return {
    bytesBefore: sumOf(files, (file) => file.bytesBefore),
    bytesAfter: sumOf(files, (file) => file.bytesAfter),
    gzipBefore: sumOf(files, (file) => file.gzipBefore),
    gzipAfter: sumOf(files, (file) => file.gzipAfter),
  };
}

export function growthOf(sizes: Pick<Sizes, "bytesBefore" | "bytesAfter">): number {
  return sizes.bytesAfter - sizes.bytesBefore;
}

/** Exact, so that a column can be added up, and the same in every locale. */
export function plain(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function signed(value: number): string {
  return (value > 0 ? "+" : "") + plain(value);
}

export function percentOf(part: number, whole: number): string {
  return `${part > 0 ? "+" : ""}${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;
}

export function counted(count: number, noun: string): string {
  return `${plain(count)} ${noun}${count === 1 ? "" : "s"}`;
}
