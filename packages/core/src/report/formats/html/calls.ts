import { counted, plain, signed, sumOf } from "../../figures";
import type { Report, ReportedSite } from "../../report";
import { at, lambdasOf } from "../labels";
import { markup, type Content, type Markup } from "./markup";
import { table } from "./table";

/** An expansion may be megabytes long, and nobody reads that on a page. */
const EXCERPT_LIMIT = 20_000;

/** Every call, with its source beside its expansion. */
export function callTable(report: Report, idOf: (site: ReportedSite) => string): Markup {
  const calls = report.functions
    .flatMap(({ name, sites }) => sites.map((site) => ({ name, site })))
    .sort((a, b) => b.site.bytesAdded - a.site.bytesAdded);
  return table(
    "calls",
    [
      { title: "Call", text: ({ site }) => at(site) },
      { title: "Function", text: ({ name }) => markup`<code>${name}</code>` },
      { title: "Lambdas", text: ({ site }) => lambdasOf(site) },
      { title: "Most copies", figure: ({ site }) => site.lambdaCopies },
      { title: "Nested expansions", figure: ({ site }) => sumOf(site.nested, ({ expansions }) => expansions) },
      { title: "Bytes added", figure: ({ site }) => site.bytesAdded, format: signed },
    ],
    calls,
    { details: ({ site }) => ({ id: idOf(site), content: detailsOf(site) }) },
  );
}

function detailsOf(site: ReportedSite): Content {
  const { source = "", expansion = "" } = site.excerpt ?? {};
  const nested = site.nested.map(
    (call) =>
      markup`<li><code>${call.chain.join(" → ")}</code> at ${at(call)}: ${counted(call.expansions, "expansion")}, ${plain(call.bytes)} B</li>`,
  );
  return markup`<div class="pair">
<figure><figcaption>Source</figcaption><pre>${shortened(source, site)}</pre></figure>
<figure><figcaption>Expansion${site.expansions > 1 && `, one of ${site.expansions}`}</figcaption><pre>${shortened(expansion, site) || "// nothing is left of it"}</pre></figure>
</div>${nested.length > 0 && markup`<ul class="nested">${nested}</ul>`}`;
}

function shortened(code: string, site: ReportedSite): string {
  if (code.length <= EXCERPT_LIMIT) return code;
  return `${code.slice(0, EXCERPT_LIMIT)}\n// … for the rest, run: inline-ts expand ${at(site)}`;
}
