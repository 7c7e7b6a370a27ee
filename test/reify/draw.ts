// Random types, and values that fit them or nearly do.
import fc from "fast-check";

/** TypeScript compares classes by structure unless they have a private part. Those with none here are out of reach. */
export const PRELUDE = `
class Animal { #animal = 0; a = 1 as const }
class Dog extends Animal { #dog = 0 }
class Cell<T> { #cell = 0; constructor(readonly item: T) {} }
declare class Declared<A, B> { a: A; b?: B }
let Unnamed = class<A, B> { kind!: A; b!: B };
enum Colour { Red = "red", Blue = "blue" }
enum Level { Low = 1, High = 7 }
`;

export type Type = { text: string } & (
  | { kind: "leaf"; likely: string[] }
  | { kind: "self" }
  | { kind: "union"; members: Type[] }
  | { kind: "array"; leading: Type[]; optional: Type[]; rest?: Type; trailing: Type[] }
  | { kind: "object"; isClass?: boolean; properties: { key: string; optional: boolean; type: Type }[] }
  | { kind: "record"; keys: string[]; item: Type }
  | { kind: "Set" | "Map" | "Cell"; parts: Type[] }
);

/** `code` makes the value, and `text` is the narrowest type that it has. */
export interface Value {
  code: string;
  text: string;
  isInstance?: boolean;
  entries?: [key: string, value: Value][];
}

const STRINGS = ["", "a", "A", "ab", "a1", "a-1", "a-b-2", "1", "-1.5", "1e3", "0x1", " ", "1px", "px", "01"].map(
  (it) => JSON.stringify(it),
);
const NUMBERS = ["0", "1", "7", "-2.5"];
const INSTANCES = { "new Animal()": "Animal", "new Dog()": "Dog", "new Date(0)": "Date", "(() => 1)": "(() => 1)" };
const OTHERS = ["1n", "true", "false", "null", "undefined", "Colour.Red", "Level.High", ...Object.keys(INSTANCES)];
const KEYS = ["a", "b", "kind", "on-x", "0", "length"];

const LEAVES = {
  ...Object.fromEntries([`"a"`, `"ab"`, "0", "1", "1n", "true", "false", "null", "undefined"].map((it) => [it, [it]])),
  string: STRINGS,
  number: NUMBERS,
  bigint: ["1n"],
  boolean: ["true", "false"],
  unknown: OTHERS,
  never: OTHERS,
  object: OTHERS,
  "{}": OTHERS,
  Colour: ["Colour.Red", "Colour.Blue"],
  Level: NUMBERS,
  Animal: Object.keys(INSTANCES),
  Dog: Object.keys(INSTANCES),
  Date: ["new Date(0)"],
  "((...args: never[]) => unknown)": ["(() => 1)"],
  ...Object.fromEntries(
    [
      "`a${string}`",
      "`${number}`",
      "`${bigint}`",
      "`${number}px`",
      "`${string}-${number}`",
      "`${string}${number}`",
      "Lowercase<string>",
      "Capitalize<string>",
    ].map((it) => [it, STRINGS]),
  ),
};

const leafType = (text: string): Type => ({ kind: "leaf", text, likely: LEAVES[text] });
const union = (members: Type[]): Type => ({ kind: "union", members, text: `(${members.map(textOf).join(" | ")})` });
const textOf = (it: { text: string }) => it.text;

function tuple(leading: Type[], optional: Type[], rest?: Type, last?: Type): Type {
  const trailing = rest && last && optional.length === 0 ? [last] : [];
  const parts = [
    ...leading.map(textOf),
    ...optional.map((it) => `${it.text}?`),
    ...(rest ? [`...${rest.text}[]`] : []),
    ...trailing.map(textOf),
  ];
  return { kind: "array", leading, optional, rest, trailing, text: `[${parts.join(", ")}]` };
}

function object(properties, spelling: string): Type {
  const literal = (some) =>
    `{ ${some.map((it) => `"${it.key}"${it.optional ? "?" : ""}: ${it.type.text}`).join("; ")} }`;
  const whole = literal(properties);
  const text = {
    plain: whole,
    Partial: `Partial<${whole}>`,
    Readonly: `Readonly<${whole}>`,
    Omit: `Omit<{ extra: 1 } & ${whole}, "extra">`,
    intersection:
      properties.length > 1 ? `(${literal(properties.slice(0, 1))} & ${literal(properties.slice(1))})` : whole,
  }[spelling];
  const seen = properties.map((it) => ({ ...it, optional: it.optional || spelling === "Partial" }));
  return { kind: "object", properties: seen, text };
}

function typeOfDepth(depth: number): fc.Arbitrary<Type> {
  const leaf = fc.constantFrom(...Object.keys(LEAVES)).map(leafType);
  if (depth === 0) return leaf;
  const inner = typeOfDepth(depth - 1);
  const maybe = fc.option(inner, { nil: undefined, freq: 2 });
  const few = (maxLength: number) => fc.array(inner, { maxLength });
  const part = fc.oneof(
    { arbitrary: inner, weight: 6 },
    fc.constant(union([{ kind: "self", text: "Self" }, leafType("null")])),
  );
  const properties = (keys: string[]) =>
    fc.uniqueArray(fc.record({ key: fc.constantFrom(...keys), optional: fc.boolean(), type: part }), {
      selector: (it) => it.key,
      minLength: 1,
      maxLength: 3,
    });
  const spelling = fc.constantFrom("plain", "plain", "Partial", "Readonly", "Omit", "intersection");
  const variant = fc
    .tuple(fc.constantFrom(`"a"`, `"ab"`, "1", "true", "undefined", "Colour", "string"), properties(["a", "b"]))
    .map(([tag, rest]) => object([{ key: "kind", optional: false, type: leafType(tag) }, ...rest], "plain"));
  return fc.oneof(
    leaf,
    fc.array(inner, { minLength: 2, maxLength: 4 }).map(union),
    fc.array(fc.oneof({ arbitrary: variant, weight: 4 }, inner), { minLength: 2, maxLength: 4 }).map(union),
    part.map((item) => ({ ...tuple([], [], item), text: `(readonly ${item.text}[])` })),
    fc.tuple(few(2), few(1), maybe, maybe).map((parts) => tuple(...parts)),
    { arbitrary: fc.tuple(properties(KEYS), spelling).map((parts) => object(...parts)), weight: 3 },
    fc.tuple(inner, inner, fc.boolean()).map(([first, second, isDeclared]): Type => {
      const given = `<${first.text}, ${second.text}>`;
      const properties = [
        { key: isDeclared ? "a" : "kind", optional: false, type: first },
        { key: "b", optional: isDeclared, type: second },
      ];
      return {
        kind: "object",
        isClass: true,
        properties,
        text: isDeclared ? `Declared${given}` : `InstanceType<typeof Unnamed${given}>`,
      };
    }),
    inner.map((item): Type => ({ kind: "Cell", parts: [item], text: `Cell<${item.text}>` })),
    fc
      .tuple(fc.constantFrom("string", "number", "`on-${string}`"), part)
      .map(([key, item]): Type => ({ kind: "record", keys: KEYS, item, text: `{ [key: ${key}]: ${item.text} }` })),
    fc.array(inner, { minLength: 1, maxLength: 2 }).map((parts): Type => {
      const kind = parts.length === 1 ? "Set" : "Map";
      return { kind, parts, text: `${kind}<${parts.map(textOf).join(", ")}>` };
    }),
  );
}

const leafValue = (code: string): Value => ({ code, text: INSTANCES[code] ?? code, isInstance: code in INSTANCES });

function arrayValue(items: Value[]): Value {
  const list = (side: string) => `[${items.map((it) => it[side]).join(", ")}]`;
  return { code: list("code"), text: list("text"), entries: items.map((it, i) => [String(i), it]) };
}

function objectValue(entries: Value["entries"]): Value {
  const list = (side: string) => `{ ${entries.map(([key, it]) => `"${key}": ${it[side]}`).join(", ")} }`;
  return { code: list("code"), text: list("text"), entries };
}

function collectionValue(kind: string, width: number, rows: Value[][]): Value {
  const columns = Array.from({ length: width }, (_, i) => ["never", ...rows.map((row) => row[i].text)].join(" | "));
  const items = rows.map((row) => (width === 1 ? row[0] : arrayValue(row)));
  const entries = rows.flatMap((row) => row.map((it, i): [string, Value] => [`part ${i}`, it]));
  return { code: `new ${kind}(${arrayValue(items).code})`, text: `${kind}<${columns}>`, isInstance: true, entries };
}

const anyLeaf = fc.constantFrom(...STRINGS.slice(0, 3), ...NUMBERS, ...OTHERS).map(leafValue);
const anyValue = fc.oneof(
  { arbitrary: anyLeaf, weight: 3 },
  fc.array(anyLeaf, { maxLength: 2 }).map(arrayValue),
  fc.dictionary(fc.constantFrom(...KEYS), anyLeaf, { maxKeys: 2 }).map((it) => objectValue(Object.entries(it))),
);

function fitting(type: Type, near: (type: Type) => fc.Arbitrary<Value>, self: () => fc.Arbitrary<Value>) {
  switch (type.kind) {
    case "leaf":
      return fc.constantFrom(...type.likely).map(leafValue);
    case "self":
      return self();
    case "union":
      return fc.oneof(...type.members.map(near));
    case "array": {
      const middle = type.rest ? fc.array(near(type.rest), { maxLength: 2 }) : fc.constant([]);
      const all = (types: Type[]) => fc.tuple(...types.map(near));
      return fc
        .tuple(all([...type.leading, ...type.optional]), middle, all(type.trailing), fc.constantFrom(0, 0, 0, 1))
        .map(([first, rest, last, cut]) => [...first, ...rest, ...last].slice(0, cut ? -1 : undefined))
        .map(arrayValue);
    }
    case "object": {
      const entry = ({ key, optional, type }) =>
        fc.option(fc.tuple(fc.constant(key), near(type)), { freq: optional ? 3 : 12 });
      const extra = entry({ key: "more", optional: true, type: leafType("0") });
      return fc.tuple(...type.properties.map(entry), extra).map((entries) => objectValue(entries.filter(Boolean)));
    }
    case "record":
      return fc
        .dictionary(fc.constantFrom(...type.keys), near(type.item), { maxKeys: 3 })
        .map((it) => objectValue(Object.entries(it)));
    case "Cell":
      return near(type.parts[0]).map((item): Value => ({
        code: `new Cell(${item.code})`,
        text: `Cell<${item.text}>`,
        isInstance: true,
        entries: [["part 0", item]],
      }));
    default:
      return fc
        .array(fc.tuple(...type.parts.map(near)), { maxLength: type.kind === "Set" ? 2 : 1 })
        .map((rows) => collectionValue(type.kind, type.parts.length, rows));
  }
}

function valueNear(root: Type, unfoldings: number): fc.Arbitrary<Value> {
  const self = () => (unfoldings > 0 ? valueNear(root, unfoldings - 1) : fc.constant(leafValue("null")));
  const near = (type: Type) => fc.oneof({ arbitrary: fitting(type, near, self), weight: 7 }, anyValue);
  return near(root);
}

export function drawCases(seed: number, types: number, valuesEach: number) {
  const cases = typeOfDepth(3).chain((type) =>
    fc.record({
      type: fc.constant(type),
      values: fc.array(valueNear(type, 2), { minLength: valuesEach, maxLength: valuesEach }),
    }),
  );
  return fc.sample(cases, { seed, numRuns: types, unbiased: true });
}
