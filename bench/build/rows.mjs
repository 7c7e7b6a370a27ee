// What is compared with what, and the limit of each comparison. A build is named "PROJECT STATE".

const byHost = (babel, tspc, esbuild, vite) => ({ babel, tspc, esbuild, vite });
const forAll = (limit) => byHost(limit, limit, limit, limit);

const ratio = (field, unit) => ({
  field,
  unit,
  of: (base, ours) => ours / base,
  show: (value) => `${value.toFixed(2)}×`,
});
const TIME = ratio("time", "ms");
const MEMORY = ratio("megabytes", "MB");
const DELAY = {
  field: "time",
  unit: "ms",
  of: (base, ours) => ours - base,
  show: (value) => `${value < 0 ? "" : "+"}${value.toFixed(0)} ms`,
};

const line = (label, base, ours, scale, limits) => ({ label, base, ours, scale, limits });
const cached = (label, project) =>
  line(`${label}, disk cache warm`, "fifth plain", `${project} warm`, TIME, byHost(1.4, 1.5, 1.4, 1.4));
const rebuilt = (label, project) =>
  line(`${label}, rebuild`, "fifth plain-rebuild", `${project} rebuild`, DELAY, byHost(100, 300, 100, 100));
const withChecker = (label, project) => [
  line(`${label}, cold, against ours without`, "fifth cold", `${project} cold`, TIME, forAll(2)),
  cached(label, project),
  rebuilt(label, project),
];

/** The lines of the table, under the names that `--row` takes. */
export const rows = {
  none: [line("No file calls, cold", "none plain", "none cold", TIME, byHost(1.15, 1.15, 1.7, 1.7))],
  fifth: [line("A fifth call, cold", "fifth plain", "fifth cold", TIME, byHost(1.5, 1.5, 7, 4))],
  cached: [cached("A fifth call", "fifth")],
  rebuild: [rebuilt("A fifth call", "fifth")],
  cast: withChecker("One `cast`", "cast"),
  member: withChecker("An inline `get`", "member"),
  map: withChecker("An inline `map`", "map"),
  memory: [
    line("No file calls, peak memory", "none plain", "none cold", MEMORY, forAll(1.8)),
    line("A fifth call, peak memory", "fifth plain", "fifth cold", MEMORY, forAll(1.8)),
  ],
};

/** How our time grows with ten times the input. It has no limit, and runs only when asked for. */
export const growth = [
  line("Ten times the modules", "tenth cold", "fifth cold", TIME, {}),
  line("Ten times the calls in one function", "fewCalls cold", "calls cold", TIME, {}),
];
