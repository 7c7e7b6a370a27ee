/** The page's only script: it sorts tables and opens calls. No text of the user's goes into it. */
export const SCRIPT = `
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(head) {
  const table = head.closest("table");
  const isFigure = head.classList.contains("figure");
  const isAscending = head.ariaSort ? head.ariaSort === "descending" : !isFigure;
  for (const other of head.parentElement.cells) other.ariaSort = null;
  head.ariaSort = isAscending ? "ascending" : "descending";
  const rows = Array.from(table.tBodies, (body) => ({ body, cell: body.rows[0].cells[head.cellIndex] }));
  const compare = isFigure
    ? (a, b) => a.cell.dataset.value - b.cell.dataset.value
    : (a, b) => collator.compare(a.cell.textContent, b.cell.textContent);
  rows.sort(isAscending ? compare : (a, b) => compare(b, a));
  for (const { body } of rows) table.insertBefore(body, table.tFoot);
}

function toggle(row) {
  if (row) row.ariaExpanded = String(row.ariaExpanded !== "true");
}

function reveal(hash) {
  const body = document.getElementById(hash.slice(1));
  if (body?.matches("tbody")) body.rows[0].ariaExpanded = "true";
}

addEventListener("click", ({ target }) => {
  const head = target.closest("th");
  const tile = target.closest(".treemap a");
  if (head) sortBy(head);
  else if (tile) reveal(tile.hash);
  else toggle(target.closest("tr[aria-expanded]"));
});
addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter") toggle(target.closest("tr[aria-expanded]"));
});
reveal(location.hash);
`;
