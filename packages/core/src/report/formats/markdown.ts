import { plain } from "../figures";
import type { Report } from "../report";
import { at, baselineSummary, summaryOf } from "./labels";
import { changeTables, fileTable, firstAndRest, growthTable, type Table } from "./tables";

/** The first line of the Markdown form. A bot can find its earlier comment by it. */
export const MARKDOWN_SIGNATURE = "<!-- inline-ts size report -->";

/** The report for a pull request. */
export function toMarkdown(report: Report): string {
  const blocks = [
    MARKDOWN_SIGNATURE,
    "## inline-ts size report",
    summaryOf(report.totals),
    ...(report.baseline ? ["### Since the baseline", baselineSummary(report.baseline.totals, report.totals)] : []),
    ...changeTables(report).map(table),
    "### Functions",
    table(growthTable(report)),
    "### Files",
    table(fileTable(report)),
    ...list(
      "Calls that stayed",
      report.kept,
      (call) => `${code(call.name)} at ${code(at(call))}: ${prose(call.reason)}`,
    ),
    ...list("Advice", report.advice, (advice) => `${code(at(advice))}: ${prose(`${advice.message} ${advice.help}`)}`),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function table({ headers, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  return [
    line(headers),
    line([...headers.slice(1).map(() => "--:"), ":--"]),
    ...rows.map((row) => {
      // In a table, a bar ends the cell even within a code span.
      const text = [row.code && code(row.code).replaceAll("|", "\\|"), row.note && escaped(row.note)];
      const cells = [...row.figures, "&emsp;".repeat(row.depth) + text.filter(Boolean).join(" ")];
      return line(row.isTotal ? cells.map((cell) => `**${cell}**`) : cells);
    }),
  ].join("\n");
}

function list<T>(title: string, items: T[], lineOf: (item: T) => string): string[] {
  if (items.length === 0) return [];
  const [first, rest] = firstAndRest(items);
  const lines = [...first.map(lineOf), ...(rest.length > 0 ? [`${plain(rest.length)} more`] : [])];
  return [`### ${title}`, lines.map((line) => `- ${line}`).join("\n")];
}

function code(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  const pad = longest > 0 ? " " : "";
  return `${fence}${pad}${text.replace(/\p{Cc}/gu, " ")}${pad}${fence}`;
}

function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[\\`*_[\]<>&|~$@#!]/g, "\\$&");
}

/** A message, whose names stand in backticks. */
function prose(text: string): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? code(part) : escaped(part)))
    .join("");
}
