import path from "node:path";
import type TypeScript from "typescript";
import type { Diagnostic } from "@inline-ts/core";
import { placeOf } from "@inline-ts/core/internal";
import type { Compiler } from "@inline-ts/ts-transformer/program";

/** A diagnostic of ours or of TypeScript's, whose codes are as in `TS2322`. One about the options may have no position. */
export interface Finding extends Partial<Omit<Diagnostic, "code">> {
  code: string;
  severity: Diagnostic["severity"];
  message: string;
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

export function fromCompiler(ts: Compiler, diagnostic: TypeScript.Diagnostic): Finding {
  const { category, file, start = 0, length = 0 } = diagnostic;
  const { Error, Warning } = ts.DiagnosticCategory;
  const severity = category === Error ? "error" : category === Warning ? "warn" : "info";
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  const place =
    file && placeOf({ source: { file: path.resolve(file.fileName), text: file.text }, start, end: start + length });
  if (diagnostic.source !== "inline-ts") return { code: `TS${diagnostic.code}`, severity, message, ...place };

  // One of ours that went through the compiler, and maybe its cache, has its code and its frame in the text.
  const [, code, rest] = /^([a-z-]+): (.*)$/s.exec(message) ?? [message, "inline-ts", message];
  return { code, severity, message: rest, ...place, frame: "" };
}
