import fs from "node:fs";
import path from "node:path";
import { decode, placeOf, withoutByteOrderMark } from "@inline-ts/core/internal";
import type { Finding } from "../output/findings";
import type { NativeDiagnostic } from "./api";

/** By the number of TypeScript's category. */
const SEVERITIES = ["warn", "error"] as const;

/** A file's text as the compiler counts positions in it. */
export function readText(file: string): string {
  return withoutByteOrderMark(decode(fs.readFileSync(file)));
}

function messageOf({ text, messageChain = [] }: NativeDiagnostic): string {
  return [text, ...messageChain.map((next) => messageOf(next).replace(/^/gm, "  "))].join("\n");
}

export function fromNative(diagnostic: NativeDiagnostic): Finding {
  const { fileName, pos: start, end, code, category } = diagnostic;
  const file = fileName && start >= 0 && fs.existsSync(fileName) ? path.resolve(fileName) : undefined;
  const place = file === undefined ? {} : placeOf({ source: { file, text: readText(file) }, start, end });
  return { code: `TS${code}`, severity: SEVERITIES[category] ?? "info", message: messageOf(diagnostic), ...place };
}
