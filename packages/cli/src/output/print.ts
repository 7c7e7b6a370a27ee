import path from "node:path";
import { createColors } from "picocolors";
import { hasColour } from "../../../report/src/colour";
import { counted } from "../../../report/src/figures";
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

export function printFindings(findings: readonly Finding[], stream: NodeJS.WriteStream = process.stdout): void {
  const { bold, blue, cyan, red, yellow } = createColors(hasColour(stream));
  for (const { code, severity, message, file, line, column, frame, chain = [], help } of findings) {
    const tint = { error: red, warn: yellow, info: blue }[severity];
    const position = file === undefined ? "" : `${cyan(`${shown(file)}:${line}:${column}`)} `;
    const details = [
      message,
      frame,
      ...chain.map((link) => `  in ${link.name} at ${shown(link.file)}:${link.line}:${link.column}`),
      help && `  help: ${help}`,
    ];
    const text = details
      .filter(Boolean)
      .join("\n")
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
