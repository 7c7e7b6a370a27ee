import { fieldsOf } from "../../base/json";
import type { Report } from "../report";

/** It holds no source text, so it stays small enough to keep as a baseline. */
export function toJson(report: Report): string {
  return `${JSON.stringify(report, (key, value) => (key === "excerpt" ? undefined : value), 2)}\n`;
}

export function isJsonReport(text: string): boolean {
  const { version, totals } = fieldsOf(text) as Partial<Report>;
  return typeof version === "number" && typeof totals?.bytesAfter === "number";
}
