import { bytesOf, signed } from "../../figures";
import type { Report, ReportedSite } from "../../report";
import { at } from "../labels";
import { markup, type Markup } from "./markup";
import { squarify, type Box } from "./squarify";

/** The shape that the layout is made for. The page stretches it to the window. */
const WHOLE: Box = { x: 0, y: 0, width: 1180, height: 260 };

const HUES = [214, 160, 36, 280, 350, 190, 90, 16];

/** One tile for each call that added bytes, grouped and coloured by function. A tile links to its call. */
export function treemap(report: Report, idOf: (site: ReportedSite) => string): Markup {
  const groups = report.functions
    .map(({ name, sites }) => ({ name, sites: sites.filter(({ bytesAdded }) => bytesAdded > 0) }))
    .map((group) => ({ ...group, bytesAdded: bytesOf(group.sites) }))
    .filter(({ bytesAdded }) => bytesAdded > 0)
    .sort((a, b) => b.bytesAdded - a.bytesAdded);
  if (groups.length === 0) return markup`<p class="quiet">No call made the code larger.</p>`;

  const groupBoxes = squarify(groups, WHOLE);
  const tiles = groups.map(({ name, sites }, group) =>
    squarify(sites, groupBoxes[group]).map((box, index) => {
      const site = sites[index];
      const bytes = `${signed(site.bytesAdded)} B`;
      const copies = site.lambdaCopies > 1 && ` · lambda ×${site.lambdaCopies}`;
      const label =
        box.width > 56 &&
        box.height > 24 &&
        markup`<b>${name}</b><span>${bytes}${copies}</span><span>${at(site)}</span>`;
      return markup`<a href="#${idOf(site)}" title="${name} at ${at(site)}: ${bytes}${copies}" style="${styleOf(box, group)}">${label}</a>`;
    }),
  );
  return markup`<div class="treemap">${tiles}</div>`;
}

function styleOf({ x, y, width, height }: Box, group: number): string {
  const across = (value: number): string => `${((100 * value) / WHOLE.width).toFixed(3)}%`;
  const down = (value: number): string => `${((100 * value) / WHOLE.height).toFixed(3)}%`;
  return `left:${across(x)};top:${down(y)};width:${across(width)};height:${down(height)};--hue:${HUES[group % HUES.length]}`;
}
