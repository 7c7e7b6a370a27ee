import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { useRxjs } from "./rxjs-job.mjs";

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (name) => readFileSync(require.resolve(name), "utf8");

/** For each library: its one `file`, or its `sources` and an `entry` among them, and a job whose result must not change. */
export const libraries = {
  acorn: { file: require.resolve("acorn"), job: parseRealFiles },
  lodash: { file: require.resolve("lodash"), job: useLodash },
  ramda: { file: path.join(path.dirname(require.resolve("ramda")), "../dist/ramda.js"), job: useRamda },
  rxjs: {
    sources: path.join(path.dirname(require.resolve("rxjs/package.json")), "src"),
    entry: 'export * from "./index"; export { TestScheduler } from "./testing";',
    job: useRxjs,
  },
  typescript: { file: require.resolve("typescript"), job: buildThisProject },
};

function parseRealFiles(acorn) {
  const parse = (text, sourceType) => {
    const comments = [];
    return [acorn.parse(text, { ecmaVersion: "latest", sourceType, locations: true, onComment: comments }), comments];
  };
  const modern = readFileSync(fileURLToPath(new URL("../fuzz/prelude.js", import.meta.url)), "utf8");
  const broken = ["let a; let a;", "/(?<n>a)(?<n>b)/u", "class A { #x; #x }", "for (const x = 1 of y);", "`${"];
  return [
    parse(read("lodash"), "script"),
    parse(modern, "module"),
    broken.map((text) => outcome(() => parse(text, "module"))),
  ];
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error instanceof TypeError ? error.name : String(error);
  }
}

/** The packages of the lock file, as records. */
function packages() {
  const lock = JSON.parse(readFileSync(path.join(root, "package-lock.json"), "utf8"));
  return Object.entries(lock.packages).map(([name, details]) => ({ name, license: "none", ...details }));
}

/** Calls every function of a library with many lists of arguments, fitting or not. */
function sweep(library, skipped, argumentLists) {
  const names = Object.keys(library).filter((name) => typeof library[name] === "function" && !skipped.test(name));
  const settle = (value) => (typeof value === "function" ? outcome(() => value([3, 1, 2], 2)) : value);
  return names.map((name) => [name, argumentLists().map((values) => outcome(() => settle(library[name](...values))))]);
}

const nested = () => ({ a: [{ b: 1 }, { b: 2, c: [3, [4]] }], d: "Some words here", e: new Map([[1, 2]]) });

function useLodash(_) {
  const byLicense = _(packages())
    .filter("version")
    .groupBy("license")
    .mapValues((group) => _.orderBy(group, [(entry) => _.size(entry.dependencies), "name"], ["desc"]))
    .value();
  const table = _.template("<% _.forEach(rows, (row, key) => { %><%- key %>: <%= row.length %>\n<% }) %>");
  const unsteady = /^(now|random|sample|shuffle|uniqueId|debounce|throttle|defer|delay|noConflict|runInContext|mixin)/;
  const swept = sweep(_, unsteady, () => [
    [[3, 1, 2, 3, 0], 2],
    [[1, [2, [3]], 4], [4, 5], (x) => x % 2],
    [nested(), "a[1].c", 7],
    [nested().a, { b: 2 }],
    [nested(), nested()],
    [" fooBar-déjà <vu> ", 20, "_"],
    [(x, y) => [x, y], 1],
    [4.567, 2],
  ]);
  return [_.cloneDeep(byLicense), table({ rows: byLicense }), swept];
}

function useRamda(R) {
  const byLicense = R.pipe(
    R.filter(R.has("version")),
    R.map(R.over(R.lensProp("dependencies"), R.pipe(R.defaultTo({}), R.keys))),
    R.sortWith([R.descend(R.path(["dependencies", "length"])), R.ascend(R.prop("name"))]),
    R.groupBy(R.prop("license")),
    R.map(R.into([], R.compose(R.map(R.pick(["name", "dependencies"])), R.take(50)))),
  )(packages());
  // These loop for as long as a predicate says, or make promises.
  const swept = sweep(R, /^(until|unfold|andThen|otherwise)$/, () => [
    [2, [3, 1, 2, 3, 0]],
    [(x) => x % 2, [3, 1, 2, 3, 0]],
    [(x, y) => x + y, 1, [3, 1, 2]],
    [["a", 1, "c"], nested()],
    [nested(), nested()],
    ["d", 7, nested()],
    [
      [1, [2, [3]]],
      [3, 1],
    ],
    [" ", "some words here"],
  ]);
  return [R.clone(byLicense), swept];
}

/** Checks and emits this repository's packages, for a new and an old target, with declarations and maps. */
function buildThisProject(ts) {
  const folder = path.join(root, "packages");
  const files = readdirSync(folder, { recursive: true }).filter((file) => /^[^/\\]+[/\\]src[/\\].*\.ts$/.test(file));
  return ["es2022", "es2015"].map((target) => {
    const settings = {
      target,
      module: "nodenext",
      strict: true,
      declaration: true,
      sourceMap: true,
      skipLibCheck: true,
    };
    const { options } = ts.convertCompilerOptionsFromJson({ ...settings, types: ["node"] }, root);
    const program = ts.createProgram(
      files.map((file) => path.join(folder, file)),
      options,
    );
    const emitted = {};
    program.emit(undefined, (file, text) => (emitted[file] = text));
    const messages = ts
      .getPreEmitDiagnostics(program)
      .map(({ start, messageText }) => [start, ts.flattenDiagnosticMessageText(messageText, "\n")]);
    if (Object.keys(emitted).length < files.length) throw new Error("The compiler left out files.");
    return { emitted, messages };
  });
}
