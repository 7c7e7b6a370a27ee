import path from "node:path";
import { createColors } from "picocolors";
import { formatDetails, type Diagnostic } from "@inline-ts/core";
import { counted, hasColour } from "@inline-ts/core/report";
import { isError, type Finding } from "./findings";
import { progress } from "./progress";

const LABELS = { error: "error", warn: "warning", info: "info" } as const;

/** A path as the user would type it from where they stand. */
export function shown(file: string): string {
  return path.relative(process.cwd(), file) || ".";
}

export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  progress.clear();
  stream.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** A watcher's lines are those of `tsc --watch`, so that what waits for them works with ours. */
export function printStatus(text: string): void {
  print(`${new Date().toLocaleTimeString()} - ${text}\n\n`);
}

export function printEndOfBuild(errors: number): void {
  printStatus(`Found ${counted(errors, "error")}. Watching for file changes.`);
}

export function printFindings(findings: readonly Finding[], stream: NodeJS.WriteStream = process.stdout): void {
  const { bold, blue, cyan, red, yellow } = createColors(hasColour(stream));
  for (const finding of findings) {
    const { code, severity, message, file, line, column } = finding;
    const tint = { error: red, warn: yellow, info: blue }[severity];
    const position = file === undefined ? "" : `${cyan(`${shown(file)}:${line}:${column}`)} `;
    // TypeScript's own findings have no help.
    const details = finding.help ? formatDetails(finding as Diagnostic, shown) : finding.frame;
    const text = (details ? `${message}\n${details}` : message)
      .replace(/(?<=^ +\|\s+)\^+$/gm, tint)
      .replace(/(?<=^ {2})help:/m, bold);
    print(`${position}${tint(bold(`${LABELS[severity]} ${code}`))}: ${text}\n\n`, stream);
  }
}

/** "2 errors, 1 warning" */
export function tally(findings: readonly Finding[]): string {
  const counts = {
    error: findings.filter(isError).length,
    warning: findings.filter(({ severity }) => severity === "warn").length,
    note: findings.filter(({ severity }) => severity === "info").length,
  };
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  return parts.map(([noun, count]) => counted(count, noun)).join(", ");
}
