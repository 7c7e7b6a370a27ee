import { plain } from "../../figures";
import { markup, type Content, type Markup } from "./markup";

export type Column<T> =
  { title: string; text(row: T): Content } | { title: string; figure(row: T): number; format?(value: number): string };

export interface TableExtras<T> {
  /** The last row, which stays in place when the others are sorted. */
  total?: T;
  /** What a click on the row shows under it. */
  details?(row: T): { id: string; content: Content };
}

/** A table that sorts by any column. Each row has a `tbody` of its own, so that its details move with it. */
export function table<T>(
  id: string,
  columns: Column<NoInfer<T>>[],
  rows: readonly T[],
  extras: TableExtras<NoInfer<T>> = {},
): Markup {
  const heads = columns.map(
    (column) => markup`<th class="${"figure" in column ? "figure" : "text"}"><button>${column.title}</button></th>`,
  );
  const cells = (row: T): Markup[] =>
    columns.map((column) => {
      if ("text" in column) return markup`<td>${column.text(row)}</td>`;
      const value = column.figure(row);
      return markup`<td class="figure" data-value="${value}">${(column.format ?? plain)(value)}</td>`;
    });
  const bodies = rows.map((row, index) => {
    const details = extras.details?.(row);
    if (!details) return markup`<tbody><tr>${cells(row)}</tr></tbody>\n`;
    return markup`<tbody id="${details.id}"><tr tabindex="0" aria-expanded="${String(index === 0)}">${cells(row)}</tr>
<tr class="details"><td colspan="${columns.length}">${details.content}</td></tr></tbody>\n`;
  });
  const foot = extras.total && markup`<tfoot><tr>${cells(extras.total)}</tr></tfoot>`;
  return markup`<div class="sheet"><table id="${id}"><thead><tr>${heads}</tr></thead>\n${bodies}${foot}</table></div>`;
}
