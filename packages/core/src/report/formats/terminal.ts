import { createColors } from "picocolors";
import { plain } from "../figures";
import type { Report } from "../report";
import { at, baselineSummary, summaryOf } from "./labels";
import { changeTables, fileTable, firstAndRest, growthTable, type Table } from "./tables";

type Colours = ReturnType<typeof createColors>;

/** The report as tables for a terminal or a log, worst first. */
export function toTerminal(report: Report, hasColour: boolean): string {
  const colours = createColors(hasColour);
  const { bold, cyan, dim } = colours;

  function list<T>(title: string, items: T[], linesOf: (item: T) => string[]): string[][] {
    if (items.length === 0) return [];
    const [first, rest] = firstAndRest(items);
    const more = rest.length > 0 ? [dim(`  ${plain(rest.length)} more are in the JSON and HTML forms`)] : [];
    return [[bold(title), ...first.flatMap(linesOf), ...more]];
  }

  const blocks = [
    [`${bold("inline-ts size report:")} ${summaryOf(report.totals)}`],
    tableLines(growthTable(report), colours),
    tableLines(fileTable(report), colours),
    ...list("Calls that stayed", report.kept, (call) => [
      `  ${cyan(printable(call.name))}  ${printable(at(call))}  ${printable(call.reason)}`,
    ]),
    ...list("Advice", report.advice, (advice) => [
      `  ${cyan(printable(at(advice)))}  ${printable(advice.message)} ${dim(`(${advice.kind})`)}`,
      `    ${printable(advice.help)}`,
    ]),
    ...(report.baseline ? [[bold(baselineSummary(report.baseline.totals, report.totals))]] : []),
    ...changeTables(report).map((table) => tableLines(table, colours)),
  ];
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** The text comes last, so that names in any script leave the figures aligned. */
function tableLines({ headers, rows }: Table, { bold, cyan, dim }: Colours): string[] {
  const titles = headers.slice(0, -1);
  const widths = titles.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row.figures[column].length)),
  );
  const aligned = (cells: string[]): string =>
    cells.map((cell, column) => `  ${cell.padStart(widths[column])}`).join("");
  return [
    bold(`${aligned(titles)}  ${headers.at(-1)}`),
    ...rows.map(({ figures, depth, code, note, isTotal }) => {
      const name = code && (depth === 0 ? cyan(printable(code)) : printable(code));
      const text = [name, note && (code ? dim(printable(note)) : note)].filter(Boolean).join("  ");
      const line = `${depth > 0 ? dim(aligned(figures)) : aligned(figures)}  ${"  ".repeat(depth)}${text}`;
      return isTotal ? bold(line) : line;
    }),
  ];
}

/** A member's name or a path can hold anything, a terminal's commands too. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
