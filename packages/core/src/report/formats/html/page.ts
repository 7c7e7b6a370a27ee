import { createHash } from "node:crypto";
import { counted, growthOf, percentOf, plain, signed } from "../../figures";
import type { Change, Comparison, Report, ReportedSite } from "../../report";
import { at, baselineSummary, otherTotals } from "../labels";
import { callTable } from "./calls";
import { Markup, markup, prose, type Content } from "./markup";
import { SCRIPT } from "./script";
import { STYLE } from "./style";
import { table } from "./table";
import { treemap } from "./treemap";

export const HTML_SIGNATURE = '<meta name="generator" content="inline-ts size report">';

/** One page that needs no other file and no network. */
export function toHtml(report: Report): string {
  const sites = report.functions.flatMap((entry) => entry.sites);
  const ids = new Map(sites.map((site, index) => [site, `call-${index + 1}`]));
  const idOf = (site: ReportedSite): string => ids.get(site)!;
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  const { totals } = report;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(HTML_SIGNATURE)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>inline-ts size report</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<div><h1>inline-ts size report</h1><p class="quiet">Bytes of compact JavaScript, without types or comments</p></div>
<dl>
${sizeCard("Size", totals.bytesBefore, totals.bytesAfter)}
${sizeCard("After gzip", totals.gzipBefore, totals.gzipAfter)}
<div><dt>Expanded</dt><dd><b>${counted(sites.length, "call")}</b><span>${plain(report.kept.length)} stayed</span></dd></div>
</dl>
</header>
${report.baseline && section("Since the baseline", baselineOf(report, report.baseline))}
${section("Where the bytes go", treemap(report, idOf))}
${report.advice.length > 0 && section("Advice", adviceList(report))}
${sites.length > 0 && section("Calls", callTable(report, idOf))}
${section("Functions", functionTable(report))}
${section("Files", fileTable(report))}
${report.kept.length > 0 && section("Calls that stayed", keptTable(report))}
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}

function section(title: string, content: Content): Markup {
  return markup`<section><h2>${title}</h2>\n${content}</section>`;
}

function sizeCard(title: string, before: number, after: number): Markup {
  const change = after - before;
  return markup`<div><dt>${title}</dt><dd><b>${signed(change)} B <small>${percentOf(change, before)}</small></b><span>${plain(before)} → ${plain(after)} B</span></dd></div>`;
}

function adviceList({ advice }: Report): Markup {
  const items = advice.map(
    (item) =>
      markup`<li><span class="quiet">${at(item)}</span><div>${prose(item.message)} <b>${prose(item.help)}</b></div></li>`,
  );
  return markup`<ul class="advice">${items}</ul>`;
}

/** With the growth that belongs to no function, so that the column adds up to the total. */
function functionTable({ functions, other, totals }: Report): Markup {
  const none = { where: "", calls: 0, expansions: 0, nestedBytes: 0 };
  const rows = [
    ...functions.map((entry) => ({
      ...entry,
      label: markup`<code>${entry.name}</code>`,
      where: at(entry),
      calls: entry.sites.length,
    })),
    ...other
      .filter(({ kind }) => kind === "removed")
      .map(({ name, file, line, bytesAdded }) => ({
        ...none,
        label: markup`removed <code>${name}</code>`,
        where: `${file}:${line}`,
        bytesAdded,
      })),
    ...otherTotals(other).map(({ label, bytesAdded }) => ({ ...none, label: markup`${label}`, bytesAdded })),
  ].sort((a, b) => b.bytesAdded - a.bytesAdded);
  const unlessZero = (value: number): string => (value === 0 ? "" : plain(value));
  return table(
    "functions",
    [
      { title: "Function", text: (row) => row.label },
      { title: "Declared at", text: (row) => row.where },
      { title: "Calls", figure: (row) => row.calls, format: unlessZero },
      { title: "Expansions", figure: (row) => row.expansions, format: unlessZero },
      { title: "Bytes within others", figure: (row) => row.nestedBytes, format: unlessZero },
      { title: "Bytes added", figure: (row) => row.bytesAdded, format: signed },
    ],
    rows,
    { total: { ...none, label: markup`Total`, bytesAdded: growthOf(totals) } },
  );
}

function fileTable({ files, totals }: Report): Markup {
  return table(
    "files",
    [
      { title: "File", text: (row) => row.file },
      { title: "Before", figure: (row) => row.bytesBefore },
      { title: "After", figure: (row) => row.bytesAfter },
      { title: "Gzip before", figure: (row) => row.gzipBefore },
      { title: "Gzip after", figure: (row) => row.gzipAfter },
      { title: "Bytes added", figure: growthOf, format: signed },
    ],
    files,
    { total: { ...totals, file: "Total" } },
  );
}

function keptTable({ kept }: Report): Markup {
  return table(
    "kept",
    [
      { title: "Call", text: at },
      { title: "Function", text: (call) => markup`<code>${call.name}</code>` },
      { title: "Reason", text: (call) => prose(call.reason) },
    ],
    kept,
  );
}

function baselineOf(report: Report, baseline: Comparison): Content {
  const changeTable = (id: string, title: string, changes: Change[]): Content =>
    changes.length > 0 &&
    table(
      id,
      [
        { title, text: ({ name, file }) => (name === undefined ? file : markup`<code>${name}</code> ${file}`) },
        { title: "Was", figure: ({ was }) => was, format: signed },
        { title: "Now", figure: ({ now }) => now, format: signed },
        { title: "Change", figure: ({ was, now }) => now - was, format: signed },
      ],
      changes,
    );
  return [
    markup`<p>${baselineSummary(baseline.totals, report.totals)}</p>`,
    changeTable("changed-functions", "Function", baseline.functions),
    changeTable("changed-files", "File", baseline.files),
  ];
}
