const helper = "/** @inline */\nfunction run(f) { const value = f(); return value; }\n";
const call = "run(() => 1)";
const times = (count: number, make: (index: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(between);
const nest = (count: number, open: string, core: string, close: string) =>
  open.repeat(count) + core + close.repeat(count);

export interface Shape {
  /** A script of size `n` that sets `result`. */
  write(n: number): string;
  result(n: number): unknown;
  /** A size that must compile, and one that must be refused. */
  handled: number;
  refused?: number;
}

function shape(
  handled: number,
  refused: number | undefined,
  body: Shape["write"],
  result: Shape["result"] = () => 1,
): Shape {
  return { handled, refused, result, write: (n) => helper + body(n) };
}

const chain = (n: number, body: (previous: string) => string) =>
  times(n, (i) => `/** @inline */\nfunction step${i}(f) { return ${body(i === 0 ? "run" : `step${i - 1}`)}; }`) +
  `\nresult = step${n - 1}(() => 1);`;

/** Programs that grow in one direction each. */
export const shapes: Record<string, Shape> = {
  "nested parentheses": shape(300, 50_000, (n) => `result = ${nest(n, "(", call, ")")};`),
  "generators in a chain that each yield twice": shape(
    6,
    30,
    (n) =>
      "/** @inline */\nfunction* twice(xs) { for (const x of xs) { yield x; yield x; } }\n" +
      `result = 0; for (const x of ${nest(n, "twice(", "[1]", ")")}) result += x;`,
    (n) => 2 ** n,
  ),
  "nested arrays": shape(300, 50_000, (n) => `result = ${nest(n, "[", call, "]")}.flat(Infinity)[0];`),
  "nested objects": shape(
    300,
    50_000,
    (n) => `let o = ${nest(n, "{ p: ", call, "}")}; while (o.p) o = o.p; result = o;`,
  ),
  "nested blocks": shape(300, 50_000, (n) => nest(n, "{", `result = ${call};`, "}")),
  "nested functions": shape(200, 50_000, (n) => `result = ${nest(n, "(() => ", call, ")()")};`),
  "a chain of +": shape(
    900,
    50_000,
    (n) => `result = ${times(n, () => call, " + ")};`,
    (n) => n,
  ),
  "a chain of &&": shape(900, 50_000, (n) => `result = ${times(n, () => call, " && ")};`),
  "a chain of ?:": shape(300, 50_000, (n) => `result = ${`!${call} ? 0 : `.repeat(n)}1;`),
  "a chain of else if": shape(300, 50_000, (n) => `${`if (!${call}) result = 0; else `.repeat(n)}result = 1;`),
  "a chain of methods": shape(
    300,
    50_000,
    (n) => `result = ""${`.concat(${call})`.repeat(n)}.length;`,
    (n) => n,
  ),
  "an optional chain": shape(
    200,
    50_000,
    (n) => `result = ""${`?.concat(${call})`.repeat(n)}.length;`,
    (n) => n,
  ),
  "calls in arguments": shape(
    100,
    50_000,
    (n) => `/** @inline */\nfunction same(x) { return x; }\nresult = ${nest(n, "same(", "1", ")")};`,
  ),
  "calls in lambdas": shape(100, 50_000, (n) => `result = ${nest(n, "run(() => ", "1", ")")};`),
  "functions that call each other in a chain": shape(50, 5000, (n) => chain(n, (previous) => `${previous}(f)`)),
  "functions that double": shape(
    8,
    60,
    (n) => chain(n, (previous) => `${previous}(f) + ${previous}(f)`),
    (n) => 2 ** n,
  ),
  "lambdas that double": shape(
    8,
    60,
    (n) => `/** @inline */\nfunction twice(f) { return f() + f(); }\nresult = ${nest(n, "twice(() => ", "1", ")")};`,
    (n) => 2 ** n,
  ),
  "calls in one function": shape(
    3000,
    undefined,
    (n) => `result = 0; (() => {${times(n, () => `result += ${call};`)}})();`,
    (n) => n,
  ),
  "calls in one array": shape(
    3000,
    undefined,
    (n) => `result = [${times(n, () => call, ", ")}].length;`,
    (n) => n,
  ),
  "calls in case tests": shape(
    1000,
    undefined,
    (n) => `switch (0) { ${times(n, () => `case ${call}:`)} break; default: result = 1; }`,
  ),
  "calls in one declaration": shape(
    2000,
    undefined,
    (n) => `const ${times(n, (i) => `v${i} = ${call}`, ", ")}; result = v0;`,
  ),
  "elements beside one call": shape(150_000, undefined, (n) => `result = [${"0,".repeat(n)}${call}].at(-1);`),
  "statements beside one call": shape(150_000, undefined, (n) => `${"0;".repeat(n)}result = ${call};`),
};
