import { parse } from "acorn";
import { answersTo, evaluate, functionText, valueOf } from "./ask";
import { DECLARATIONS, KINDS } from "./kinds";

/** Asks about all rows at once, on first use: each new program costs a checker. */
function answering(calls: string[], declarations = DECLARATIONS) {
  let answers;
  return (call: string) => (answers ??= answersTo(declarations, calls))[calls.indexOf(call)];
}

function run(answer, values: string[] = [], declarations = DECLARATIONS) {
  return evaluate(declarations, [functionText(valueOf(answer)), ...values.map((it) => `(${it})`)]);
}

function messageOf(cast, value): string {
  try {
    cast(value);
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
  return "no error";
}

describe("each kind of type", () => {
  const names = ["is", "cast", "safeCast", "validate"];
  const answer = answering(KINDS.flatMap(([type]) => names.map((it) => `${it}<${type}>(value)`)));

  test.each(KINDS)("%s", (type, accepted, refused) => {
    const texts = [...accepted, ...refused];
    const markers = names.map((it) => functionText(valueOf(answer(`${it}<${type}>(value)`))));
    const [is, cast, safeCast, validate, ...values] = evaluate(DECLARATIONS, [...markers, ...texts]);
    expect(texts.filter((_, i) => is(values[i]) === true)).toEqual(accepted);
    expect(texts.filter((_, i) => is(values[i]) === false)).toEqual(refused);
    for (const value of values.slice(0, accepted.length)) {
      expect(cast(value)).toBe(value);
      expect(safeCast(value)).toBe(value);
      expect(validate(value)).toStrictEqual({ value });
    }
    for (const value of values.slice(accepted.length)) {
      expect(messageOf(cast, value)).toMatch(/^TypeError: Expected .+, found /);
      expect(safeCast(value)).toBeUndefined();
      expect(validate(value).issues[0].message).toMatch(/^Expected .+, found /);
    }
  });
});

describe("a failed cast says", () => {
  const rows = [
    ["string", "1", "Expected string, found number 1"],
    ["Dog", "new Animal()", "Expected Dog, found an instance of Animal"],
    ["User", "7", "Expected User, found number 7"],
    ["{ n: number }[]", `[{ n: 1 }, { n: "2" }]`, `Expected number at value[1].n, found string "2"`],
    ["(User | null)[]", "[null, {}]", "Expected number at value[1].id, found undefined"],
    ["[1, 2]", "[1]", "Expected an array of length 2, found an array of length 1"],
    ["{ a: unknown }", "{}", "Expected the property to exist at value.a, found undefined"],
    ["Record<string, 1>", `{ "a b": 2 }`, `Expected 1 at value["a b"], found number 2`],
    ["Map<string, User>", `new Map([["k", { id: null }]])`, `Expected number at value.get("k").id, found null`],
    ["Set<string>", `new Set(["a", () => {}])`, "Expected string at value.values()[1], found a function"],
    ["Colour", `"x"`, `Expected "b" | "r", found string "x"`],
    ["Result", "{ ok: 0 }", "Expected true | false at value.ok, found number 0"],
    ["Shape", `{ kind: "group", items: [{ kind: "box" }] }`, "Expected number at value.items[0].side, found undefined"],
    ["number", `"x".repeat(99)`, `Expected number, found string "${"x".repeat(40)}..."`],
    [
      "{ data: User } | { error: string }",
      `{ data: { id: "1" } }`,
      `Expected number at value.data.id, found string "1" (the closest member of the union is { data: User; })`,
    ],
    [
      "User | Page<1>",
      "{ items: [1, 2] }",
      "Expected 1 at value.items[1], found number 2 (the closest member of the union is Page<1>)",
    ],
    [
      "string[] | User[]",
      "[{ id: 1 }, {}]",
      "Expected number at value[1].id, found undefined (the closest member of the union is User[])",
    ],
    ["Record<string, 1>", "Promise.resolve()", "Expected a plain object, found an instance of Promise"],
    ["string", "Object.create(null)", "Expected string, found an object"],
  ];
  const answer = answering([...new Set(rows.map(([type]) => `cast<${type}>(value)`))]);

  test.each(rows)("for %s of %s", (type, text, message) => {
    const [cast, value] = run(answer(`cast<${type}>(value)`), [text]);
    expect(messageOf(cast, value)).toBe(`TypeError: ${message}`);
  });
});

describe("recursive types", () => {
  const declarations = `
    type List = { next: List | null; n: number };
    type Pair = { left: Pair | null; right: Pair | null };
    type Front = { back: Back; ok: true };
    type Back = { front: Front };
    type Either = { front: Front; more?: Either } | { back: Back };`;
  const calls = ["is<List>(value)", "cast<List>(value)", "is<Pair>(value)", "is<Either>(value)"];
  const answer = answering(calls, declarations);
  const marker = (call: string) => run(answer(call), [], declarations)[0];
  const listOf = (length: number, last) => Array.from({ length }).reduce((next) => ({ next, n: 0 }), last);

  test("a cyclic value ends the check, and the search for a path", () => {
    const ring = { next: null, n: 1 };
    ring.next = { next: ring, n: 2 };
    expect(marker("is<List>(value)")(ring)).toBe(true);
    ring.next.n = "two";
    expect(marker("is<List>(value)")(ring)).toBe(false);
    expect(messageOf(marker("cast<List>(value)"), ring)).toContain("at value.next.n,");
  });

  test("a value far deeper than the stack is checked to its end", () => {
    expect(marker("is<List>(value)")(listOf(50_000, null))).toBe(true);
    expect(marker("is<List>(value)")(listOf(50_000, {}))).toBe(false);
    expect(messageOf(marker("cast<List>(value)"), listOf(50_000, {}))).toMatch(/^TypeError/);
  });

  test("a shared value is checked once", () => {
    const lattice = Array.from({ length: 100 }).reduce((below) => ({ left: below, right: below }), null);
    expect(marker("is<Pair>(value)")(lattice)).toBe(true);
  });

  test("what was concluded from a false assumption does not last", () => {
    // `back` seems to fit while `front` is assumed to.
    const front = { back: {}, ok: false };
    front.back = { front };
    expect(marker("is<Either>(value)")({ front, back: front.back })).toBe(false);
    front.ok = true;
    expect(marker("is<Either>(value)")({ back: front.back })).toBe(true);
  });
});

describe("the code", () => {
  const odd = [`"); throw 1; ("`, "</script>", "a\u2028b", "\0" + "0\0", "${x}`", "__proto__", "\\"];
  const oddType = `{ ${odd.map((it) => `${JSON.stringify(it)}: ${JSON.stringify(it)}`).join("; ")} }`;
  const types = ["string | null", "User", "Result[]", "{ all: Result[] }", "Map<string, [User, ...Result[]]>"];
  const answer = answering([...types.map((it) => `is<${it}>(value)`), `cast<${oddType}>(value)`]);
  const codeOf = (type: string) => valueOf(answer(`is<${type}>(value)`));

  test("of a small type is one expression", () => {
    expect(codeOf("string | null")).toMatchObject({ expression: `(value === null || typeof value === "string")` });
    expect(codeOf("User").helpers).toEqual([]);
  });

  test("of a tagged union switches on the tag", () => {
    expect(functionText(codeOf("Result[]"))).toContain("switch (value.ok)");
  });

  test("has the same helpers wherever a type occurs", () => {
    expect(codeOf("{ all: Result[] }").helpers).toEqual(codeOf("Result[]").helpers);
  });

  test("of is makes no object unless the type is recursive", () => {
    const { helpers } = codeOf("Map<string, [User, ...Result[]]>");
    const tree = JSON.stringify(parse(helpers.map((it) => it.declaration).join(""), { ecmaVersion: 2020 }));
    expect(tree).toContain("SwitchStatement");
    expect(tree).not.toMatch(/"(New|Array|Object|Function|ArrowFunction)Expression"|ArrayPattern/);
  });

  test("keeps odd names and literals as text", () => {
    const code = answer(`cast<${oddType}>(value)`);
    const [cast] = run(code);
    const good = Object.fromEntries(odd.map((it) => [it, it]));
    expect(cast(good)).toBe(good);
    for (const key of odd) expect(messageOf(cast, { ...good, [key]: 1 })).toMatch(/^TypeError.*found number 1$/s);
    expect(functionText(code.value)).not.toContain("</script");
  });

  test("does not depend on the order in which the checker met the types", () => {
    const declarations = `type A = "z" | 2 | "a" | { y: 1 } | { x: 1 }[] | Date; type B = { x: 1 }[] | "a" | 2 | "z";`;
    const calls = ["cast<A>(value)", "typeName<(A | B)[]>()", "valuesOf<Extract<B, string>>()", "cast<B>(value)"];
    const texts = (order: string[]) => answersTo(declarations, order).map((it) => functionText(valueOf(it)));
    expect(texts(calls.toReversed()).toReversed()).toEqual(texts(calls));
  });
});

describe("the other markers", () => {
  const rows: [call: string, expected: string][] = [
    ["typeName<string>()", `"string"`],
    ["typeName<User[]>()", `"User[]"`],
    ["typeName<Page<Dog | null>>()", `"Page<Dog | null>"`],
    [`typeName<"z" | "a">()`, `'"z" | "a"'`],
    ["typeName<{ a: 1; b?: string[] }>()", `"{ a: 1; b?: string[] | undefined; }"`],
    ["typeName<Level.Low>()", `"Level.Low"`],
    ["classOf<Dog>()", "Dog"],
    ["classOf<Box<1>>()", "Box"],
    ["classOf<Zoo.Cage.Lion>()", "Zoo.Cage.Lion"],
    ["classOf<Date>()", "Date"],
    ["classOf<string[]>()", "Array"],
    ["classOf<ReadonlyMap<1, 2>>()", "Map"],
    ["valuesOf<Level>()", "[2, 1]"],
    ["valuesOf<Computed>()", "[3, 2]"],
    ["valuesOf<Single>()", "[2]"],
    ["valuesOf<Empty>()", "[]"],
    ["valuesOf<never>()", "[]"],
    ["valuesOf<Exclude<Colour, Colour.Red>>()", `["b"]`],
    [`valuesOf<null | "b" | 10 | boolean | "a" | 9 | 1n>()`, `[9, 10, 1n, "a", "b", false, true, null]`],
    ["keysOf<Admin>()", `["id", "name", "level"]`],
    ["keysOf<{ z: 1; 0: 1; '1': 1; [TOKEN]: 1; a(): void }>()", `["z", "1", "a"]`],
    ["keysOf<{ z: 1 } & User>()", `["z", "id", "name"]`],
    [`keysOf<Record<"z" | "a", 1>>()`, `["z", "a"]`],
    ["keysOf<Partial<Record<Colour, 1>>>()", `["r", "b"]`],
    ["keysOf<Result>()", `["ok"]`],
    ["keysOf<Secret>()", `["open"]`],
    ["keysOf<{}>()", "[]"],
    ["valuesOf<keyof Admin>()", `["id", "level", "name"]`],
  ];
  const answer = answering(rows.map(([call]) => call));

  test.each(rows)("%s", (call, text) => {
    const [marker, expected] = run(answer(call), [text]);
    expect(marker()).toEqual(expected);
  });
});

describe("refusals", () => {
  const declarations = `${DECLARATIONS}
    import type { Lost } from "./nowhere.js";
    interface Holder { inner: { deep: Missing[] } }
    interface Heir extends Missing { a: 1 }
    type Keys = keyof Missing;
    type Nest<T> = { next: Nest<T[]> };`;
  const rows = [
    ["is<Missing>(value)", "`Missing` does not resolve"],
    ["is<Lost>(value)", "`Lost` does not resolve"],
    ["is<string | Lost>(value)", "`Lost` does not resolve"],
    ["is<Holder>(value)", "`Missing` does not resolve"],
    ["is<Heir>(value)", "`Missing` does not resolve"],
    ["is<Keys>(value)", "`Missing` does not resolve"],
    ["is<Partial<Lost>>(value)", "`Lost` does not resolve"],
    ["is<Record<string, Lost>>(value)", "`Lost` does not resolve"],
    ["is<Partial<Heir>>(value)", "`Missing` does not resolve"],
    ["is<Holder['inner']>(value)", "`Missing` does not resolve"],
    ["is<typeof missing>(value)", "`missing` does not resolve"],
    ["typeName<Lost[]>()", "`Lost` does not resolve"],
    ["is(value)", "Nothing here says what `T` of `is` is"],
    ["is<Nest<1>>(value)", "without end"],
    ["is<{ __brand: 1 }>(value)", "a brand with no base type"],
    ["classOf<InstanceType<typeof Reassigned>>()", "has no constant name"],
    ["classOf<User>()", "`User` is not a class"],
    ["classOf<Dog | Date>()", "is not a class"],
    ["classOf<typeof Dog>()", "is not a class"],
    ["classOf<string | number>()", "is not a class"],
    ["keysOf<string>()", "cannot list its keys"],
    ["keysOf<Record<string, 1>>()", "cannot list its keys"],
    ["keysOf<Heir>()", "`Missing` does not resolve"],
    ["typeOf<Holder>()", "`Missing` does not resolve"],
    ["validate(value)", "Nothing here says what `T` of `validate` is"],
    ["valuesOf<1 | string>()", "is not an enum or a union of literals"],
  ];
  const answer = answering(
    rows.map(([call]) => call),
    declarations,
  );

  test.each(rows)("%s", (call, words) => {
    expect(answer(call).text).toMatchObject({ code: "type-not-supported", message: expect.stringContaining(words) });
  });
});
