// The results as Markdown. A row is `{ workload, figures }`, with one figure for each variant that it has.
const titles = {
  plain: "Plain",
  ours: "inline-ts",
  hand: "By hand",
  closure: "Closure",
  terser: "terser",
  exception: "Exception",
};

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const whole = (value) => Math.round(value).toLocaleString("en");

const figureColumn = (name, format) => ({
  needs: [name],
  title: titles[name],
  value: (figures) => figures[name],
  format,
});

const ratioColumn = (title, above, below) => ({
  needs: [above, below],
  title,
  value: (figures) => figures[above] / figures[below],
  format: (ratio) => `${ratio.toFixed(2)}×`,
  hasMean: true,
});

function table(heading, rows, allColumns) {
  const fits = (column, row) => column.needs.every((name) => name in row.figures);
  const columns = allColumns.filter((column) => rows.some((row) => fits(column, row)));
  const cell = (column, row) => (fits(column, row) ? column.format(column.value(row.figures)) : "");
  const mean = (column) =>
    column.hasMean && rows.every((row) => fits(column, row))
      ? column.format(geometricMean(rows.map((row) => column.value(row.figures))))
      : "";
  const lines = [
    ["Workload", ...columns.map((column) => column.title)],
    ...rows.map((row) => [row.workload, ...columns.map((column) => cell(column, row))]),
  ];
  if (rows.length > 1 && columns.some(mean)) lines.push(["Geometric mean", ...columns.map(mean)]);

  const widths = lines[0].map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`)),
  );
  const print = (line) =>
    `| ${line.map((text, i) => (i === 0 ? text.padEnd(widths[i]) : text.padStart(widths[i]))).join(" | ")} |`;
  return `\n### ${heading}\n\n${lines.map(print).join("\n")}`;
}

export function speedTable(heading, rows) {
  const others = Object.keys(titles).filter((name) => name !== "plain");
  return table(heading, rows, [
    figureColumn("plain", (time) => `${time.toPrecision(3)} ms`),
    ...others.map((name) => ratioColumn(titles[name], "plain", name)),
    ratioColumn("inline-ts / hand", "hand", "ours"),
  ]);
}

/** The measurement itself allocates a little, so a run that stays under this made nothing in its loops. */
const NOTHING = 8000;

function allocationVerdict(rows) {
  const free = rows.filter(({ figures }) => "ours" in figures && figures.hand < NOTHING);
  if (free.length === 0) return "";
  const names = (list) => list.map(({ workload }) => workload).join(", ");
  const worse = free.filter(({ figures }) => figures.ours >= NOTHING);
  const ours = worse.length > 0 ? `inline-ts does allocate in ${names(worse)}.` : "Nor does inline-ts.";
  return `\n\nThe hand version allocates nothing (under ${NOTHING / 1000} kB) in ${names(free)}. ${ours}`;
}

export function allocationTable(rows) {
  const columns = Object.keys(titles).map((name) => figureColumn(name, (bytes) => whole(bytes / 1000)));
  return table("Heap allocated, in kB a run", rows, columns) + allocationVerdict(rows);
}

export function sizeTable(rows) {
  const columns = Object.keys(titles).map((name) => figureColumn(name, whole));
  return table("Minified size, in bytes", rows, [...columns, ratioColumn("inline-ts / hand", "ours", "hand")]);
}
