// What `validate`, `schemaOf` and `typeOf` give.
import { answersTo, evaluate, functionText, valueOf } from "./ask";
import { DECLARATIONS } from "./kinds";

const ODD = [`"); throw 1; ("`, "</script>", "a\u2028b", "\0" + "0\0", "${x}`", "\\", "*/", "__proto__", "constructor"];
const ODD_TYPE = `{ ${ODD.map((it) => `${JSON.stringify(it)}: ${JSON.stringify(it)}`).join("; ")} }`;
const ODD_CALLS = ["validate", "schemaOf", "typeOf", "keysOf"].map((it) => `${it}<Odd$>(...[])`);
const UNION_CALL = `validate<${ODD_TYPE} | User>(value)`;

/** A type, a value, and the issues as `path: expected`: those of any check, then those that an exact one adds. */
const ISSUES: [string, string, string[], string[]?][] = [
  ["Admin", `{ name: 1, level: 3 }`, ["id: number", "name: string | undefined", "level: 1 | 2"]],
  ["User", "null", [": User"]],
  ["User[]", `[{ id: 1, x: 1 }, {}, 2]`, ["1.id: number", "2: User"], ["0.x: no such property"]],
  ["[string, number]", `[1, ""]`, ["0: string", "1: number"]],
  ["Record<string, User>", `{ a: {}, b: { id: 1, c: 1 } }`, ["a.id: number"], ["b.c: no such property"]],
  ["Record<`on${string}`, 1>", "{ onA: 1, other: 1 }", [], ["other: no such property"]],
  ["Map<string, User>", `new Map([["k", { id: 1, x: 1 }]])`, [], ["k.x: no such property"]],
  ["User & { age: number }", "{ id: 1, age: 1, x: 1 }", [], ["x: no such property"]],
  ["Result", `{ ok: true, value: 1, error: "" }`, [], ["error: no such property"]],
  ["Result", "{ ok: 2 }", ["ok: true | false"]],
  ["{ a: 1 } | { a: 1; b: 2 }", "{ a: 1, b: 2 }", []],
  ["{ a: 1; b: 2 } | { c: 3 }", "{ a: 1, b: 0 }", ["b: 2"]],
  [
    "Page<1>",
    "{ items: [0], next: { items: [1, 2], x: 1 } }",
    ["items.0: 1", "next.items.1: 1"],
    ["next.x: no such property"],
  ],
  ["Dog", "Object.assign(new Dog(), { x: 1 })", []],
  ["{ any: unknown; some: object }", "{ any: { x: 1 }, some: { x: 1 } }", []],
  ["User", `JSON.parse('{ "id": 1, "__proto__": { "x": 1 } }')`, [], ["__proto__: no such property"]],
  ["Chain", "((ring) => (ring.next = ring))({ n: null })", ["n: number"]],
];

const string = { name: "string", kind: "string" };
const literal = (value) => ({ name: JSON.stringify(value), kind: "literal", value });
const INFOS: [string, object][] = [
  ["boolean", { name: "boolean", kind: "boolean" }],
  ["any", { name: "any", kind: "unknown" }],
  ["never", { name: "never", kind: "never" }],
  ["`a${string}`", { name: "`a${string}`", kind: "string" }],
  ["() => void", { name: "() => void", kind: "function" }],
  [`"a" | null`, { name: `"a" | null`, kind: "union", members: [literal("a"), { name: "null", kind: "null" }] }],
  ["Set<string>", { name: "Set<string>", kind: "set", item: string }],
  ["Map<string, 1>", { name: "Map<string, 1>", kind: "map", key: string, value: literal(1) }],
  ["Record<string, 1>", { name: "Record<string, 1>", kind: "record", key: string, value: literal(1), fields: [] }],
  ["Box<string>", { name: "Box<string>", kind: "class", fields: [{ key: "item", optional: true, type: string }] }],
  ["Date", { name: "Date", kind: "class", fields: [] }],
  [
    "[1, string?, ...2[]]",
    {
      name: expect.any(String),
      kind: "tuple",
      items: [
        { type: literal(1), optional: false, rest: false },
        { type: string, optional: true, rest: false },
        { type: literal(2), optional: false, rest: true },
      ],
    },
  ],
];

const calls = [
  ...new Set(ISSUES.map(([type]) => `validate<${type}>(value, options)`)),
  ...INFOS.map(([type]) => `typeOf<${type}>()`),
  ...ODD_CALLS,
  UNION_CALL,
];
let answers;

function codeOf(call: string): string {
  answers ??= answersTo(`${DECLARATIONS}\ntype Odd$ = ${ODD_TYPE};`, calls);
  return functionText(valueOf(answers[calls.indexOf(call)]));
}

test.each(ISSUES.map(([type, text, loose, exact = []]) => [type, text, loose, exact]))(
  "validate<%s>(%s)",
  (type, text, loose, exact) => {
    const [validate, value] = evaluate(DECLARATIONS, [codeOf(`validate<${type}>(value, options)`), `(${text})`]);
    const issuesOf = (options) =>
      (validate(value, options).issues ?? []).map(({ path, expected }) => `${path.join(".")}: ${expected}`);
    expect(issuesOf(undefined)).toEqual(loose);
    expect(issuesOf({ exact: true }).toSorted()).toEqual([...loose, ...exact].toSorted());
  },
);

test.each(INFOS)("typeOf<%s>()", (type, info) => {
  expect(evaluate(DECLARATIONS, [codeOf(`typeOf<${type}>()`)])[0]()).toEqual(info);
});

test("odd names stay text, and `__proto__` is a key like any other", () => {
  const codes = [...ODD_CALLS, UNION_CALL].map(codeOf);
  expect(codes.join()).not.toMatch(/<\/script|\u2028/);
  const [validate, schemaOf, typeOf, keysOf, validateUnion] = evaluate(DECLARATIONS, codes);
  const good = Object.fromEntries(ODD.map((it) => [it, it]));
  const exactly = schemaOf(undefined, { exact: true })["~standard"].validate;
  expect([validate(good).issues, exactly(good).issues]).toEqual([undefined, undefined]);
  expect(validate({}).issues.map(({ path }) => path)).toEqual(ODD.map((it) => [it]));
  expect(validateUnion({ ...good, "*/": 1 }).issues).toMatchObject([{ path: ["*/"], expected: `"*/"` }]);
  expect(keysOf()).toEqual(ODD);
  expect(typeOf().fields.map(({ key, type }) => [key, type.value])).toEqual(Object.entries(good));
});
