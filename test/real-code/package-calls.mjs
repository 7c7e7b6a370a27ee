// The programs of packages.mjs. Most lists of arguments are wrong for most functions, and must then fail alike.

/** Prints what a call gives or throws, and what its lambdas were given. A function that it gives is called too. */
export const prelude = `
let trace: unknown[] = [];
// Expansion changes the text of a lambda.
Function.prototype.toString = () => "function";
function see<T>(value: T): T {
  if (trace.push(show(value, 2)) > 40) throw new RangeError("It may never end.");
  return value;
}
function show(value: any, depth = 0): string {
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : typeof value + " " + String(value);
  if (value instanceof Promise) return value.catch(() => {}), "promise";
  if (value instanceof Error) return value.name;
  if (depth > 3) return "…";
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  const shown = entries.slice(0, 12).map(([key, item]) => show(key, 4) + ": " + show(item, depth + 1));
  return Object.prototype.toString.call(value) + "{" + shown + "}";
}
function attempt(label: string, call: () => any): void {
  trace = [];
  let outcome;
  try {
    const result = call();
    outcome = show(typeof result === "function" ? result([3, 1, 2]) : result);
  } catch (error) {
    outcome = "throws " + show(error);
  }
  console.log(JSON.stringify([label, outcome, trace]));
}
process.on("unhandledRejection", () => {});
`;

const LIST = "[3, 1, 2]";
const NEXT = "(x: any) => see(x) + 1";
const IS_BIG = "(x: any, i: any) => (see(i), see(x) > 1)";
const ADD = "(a: any, b: any) => see(a) + see(b)";
const RECORD = "{ a: 1, b: 2 }";

const dataFirst = [
  `(${LIST}, ${IS_BIG})`,
  `(${RECORD}, ${NEXT})`,
  `(${LIST}, [2, 5], ${ADD})`,
  `(see(7), see(2))`,
  `("a bC")`,
];
const dataLast = [
  `(${IS_BIG}, ${LIST})`,
  `(${NEXT})(${RECORD})`,
  `(${ADD}, 0, ${LIST})`,
  `(see(7))(see(2))`,
  `(${LIST})`,
];

/** For a module of one container, given how to write a full one and another. */
function container(specifier, full, other, from) {
  const wrap = `(x: any) => (see(x) > 1 ? ${full} : ${other})`;
  return {
    specifier,
    header: `import { pipe } from "${from}";`,
    lists: [`(${full})`, `(${full}, ${NEXT})`, `(${NEXT})(${other})`],
    piped: [`${full}, $(${NEXT})`, `${full}, $(${wrap}), $(${wrap})`, `${other}, $(() => see(0), ${NEXT})`],
  };
}

const fpTs = (name, full, other) => container(`fp-ts/${name}`, full, other, "fp-ts/function");
const effect = (name, full, other) => container(`effect/${name}`, full, other, "effect/Function");

const RESULT_METHODS =
  "isOk isErr map mapErr andThen andThrough andTee orTee orElse unwrapOr match asyncMap _unsafeUnwrap";
const methods = RESULT_METHODS.split(" ").flatMap((method) => [`Ok.${method}`, `Err.${method}`]);
const onResults = RESULT_METHODS.split(" ").flatMap((method) =>
  ["m.ok(2)", 'm.err("no")', '(see(1) ? m.ok(2) : m.err("no"))'].flatMap((result) =>
    [NEXT, "(x: any) => m.ok(see(x))"].map((f) => `${result}.${method}(${f}, ${NEXT})`),
  ),
);

/** What depends on chance or time, or never ends with these arguments. */
export const SKIPPED =
  /random|sample|shuffle|now|delay|defer|debounce|throttle|timeout|retry|combinations|chunksOf|^split$/i;

export const subjects = {
  "es-toolkit": {
    modules: ["es-toolkit", "es-toolkit/compat"].map((specifier) => ({ specifier, lists: dataFirst })),
  },
  "fp-ts": {
    modules: [
      fpTs("Option", "m.some(2)", "m.none"),
      fpTs("Either", "m.right(2)", 'm.left("no")'),
      fpTs("Array", LIST, "[]"),
      fpTs("Record", RECORD, "{}"),
      { specifier: "fp-ts/function", lists: [...dataLast, `(1, ${NEXT}, ${NEXT})`, `(${NEXT}, ${NEXT})(1)`] },
    ],
  },
  effect: {
    modules: [
      effect("Option", "m.some(2)", "m.none()"),
      effect("Either", "m.right(2)", 'm.left("no")'),
      effect("Array", LIST, "[]"),
      effect("Record", RECORD, "{}"),
      { specifier: "effect/Function", lists: [...dataLast, `(1, ${NEXT}, ${NEXT})`, `(${NEXT}, ${NEXT})(1)`] },
    ],
  },
  neverthrow: {
    modules: [
      { specifier: "neverthrow", lists: ["(1)", `(${NEXT})`], extra: onResults },
      { specifier: "neverthrow", lists: [], extra: onResults, listed: ["ok", "err", ...methods] },
    ],
  },
  "lodash-es": { modules: [{ specifier: "lodash-es", lists: dataFirst }] },
  ramda: { modules: [{ specifier: "ramda", lists: dataLast }] },
};

/** One statement for each function and list of arguments. In a piped list, `$` stands for the function. */
export function callsOf(functions, { lists, piped = [], extra = [] }) {
  const calls = functions.flatMap((name) => [
    ...lists.map((list) => `m.${name}${list}`),
    ...piped.map((list) => `pipe(${list.replaceAll("$", () => `m.${name}`)})`),
  ]);
  return [...calls, ...extra].map((call) => `attempt(${JSON.stringify(call)}, () => ${call});`);
}
