// The statements that go through a container, shared by the check and by the search for what failed.
import { acceptsUndefined, type ArrayShape, type ObjectShape, type Property, type Shape } from "../shape";
import { allOf, anyOf, hasCode, keyCode, literalCode, readCode } from "./syntax";

export type Container = Extract<Shape, { kind: "object" | "array" | "map" | "set" }>;

/** The way from `value` to a part. */
export interface Step {
  /** The code of a property's key, an index, or the key of a map. */
  key: string;
  /** The method that leads into a map or a set. */
  through?: "get" | "keys" | "values";
}

/** Writes what happens at each step. */
export interface StepWriter {
  /** `value` must meet a condition. */
  own(condition: string): string[];
  /** A property must exist. */
  present(condition: string, step: Step): string[];
  /** A part must have a shape. */
  part(shape: Shape, access: string, step: Step): string[];
  /** Whether a key falls under an index signature. */
  test(shape: Shape, access: string): string;
  /** In an exact check, the statement for a `key` that the type does not have. */
  extra: string | undefined;
  /** Whether paths are used, so that a loop over an iterator must count. */
  counts: boolean;
}

export function isContainer(shape: Shape): shape is Container {
  return shape.kind === "object" || shape.kind === "array" || shape.kind === "map" || shape.kind === "set";
}

/** What must hold before any part is read. */
export function carrierTest(shape: Container, value: string): string {
  if (shape.kind === "map") return `${value} instanceof Map`;
  if (shape.kind === "set") return `${value} instanceof Set`;
  if (shape.kind === "array") return allOf([`Array.isArray(${value})`, ...lengthTests(shape, value)]);
  switch (shape.carrier) {
    case "present":
      return `${value} != null`;
    case "object":
      return `(typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function")`;
    case "record":
      return `typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value})`;
    case "function":
      return `typeof ${value} === "function"`;
  }
}

/** Whether `value` is the right kind of container, whatever its length and its parts. */
export function kindTest(shape: Container): string {
  if (shape.kind === "object") return "Object(value) === value";
  return shape.kind === "array" ? "Array.isArray(value)" : carrierTest(shape, "value");
}

/** Built-in classes name themselves to `toString`, also in another realm. The test before it spares most values that call. */
export function exclusionTest({ excludes }: ObjectShape, value: string): string {
  if (!excludes) return "true";
  if (excludes === "promises") return `!(${value} instanceof Promise)`;
  return anyOf([
    `Object.getPrototypeOf(${value}) === Object.prototype`,
    ...(excludes === "built-ins" ? [] : [`typeof ${value}.length === "number"`]),
    `Object.getPrototypeOf(${value}) === null`,
    `Object.prototype.toString.call(${value}) === "[object Object]"`,
  ]);
}

function lengthTests({ minLength, leading, rest }: ArrayShape, value: string): string[] {
  if (!rest && minLength === leading.length) return [`${value}.length === ${minLength}`];
  return [
    minLength > 0 ? `${value}.length >= ${minLength}` : "true",
    rest ? "true" : `${value}.length <= ${leading.length}`,
  ];
}

/** Reading a property cannot tell a missing one from `undefined`. */
export function presenceTest({ key, optional, shape }: Property, value: string): string {
  return optional || !acceptsUndefined(shape) ? "true" : hasCode(value, key);
}

export function containerSteps(shape: Container, write: StepWriter): string[] {
  const carrier = write.own(carrierTest(shape, "value"));
  switch (shape.kind) {
    case "object":
      return [
        ...carrier,
        ...write.own(exclusionTest(shape, "value")),
        ...objectSteps(shape, write),
        ...extraKeySteps(shape, write),
      ];
    case "array":
      return [...carrier, ...arraySteps(shape, write)];
    case "set":
      return [...carrier, ...iteratorSteps("values", shape.item, write)];
    case "map": {
      // Without a path to give, two plain loops spare an array for each entry.
      const values = write.counts
        ? block(
            "for (const key of value.keys())",
            write.part(shape.value, "value.get(key)", { key: "key", through: "get" }),
          )
        : iteratorSteps("values", shape.value, write);
      return [...carrier, ...iteratorSteps("keys", shape.key, write), ...values];
    }
  }
}

function block(head: string, body: string[]): string[] {
  return body.length > 0 ? [`${head} {`, ...body, "}"] : [];
}

function iteratorSteps(method: "keys" | "values", shape: Shape, write: StepWriter): string[] {
  const body = write.part(shape, "item", { key: "i", through: method });
  const head = `for (const item of value.${method}())`;
  return write.counts && body.length > 0
    ? ["{", "let i = 0;", ...block(head, [...body, "i++;"]), "}"]
    : block(head, body);
}

function arraySteps({ leading, rest, trailing }: ArrayShape, write: StepWriter): string[] {
  const element = (shape: Shape, index: string): string[] => write.part(shape, `value[${index}]`, { key: index });
  const end = trailing.length > 0 ? `value.length - ${trailing.length}` : "value.length";
  return [
    ...leading.flatMap((shape, i) => element(shape, String(i))),
    ...(rest ? block(`for (let i = ${leading.length}; i < ${end}; i++)`, element(rest, "i")) : []),
    ...trailing.flatMap((shape, i) => element(shape, `value.length - ${trailing.length - i}`)),
  ];
}

function propertySteps(property: Property, write: StepWriter): string[] {
  const { key, shape, isGetter, mayBeUnset } = property;
  if (mayBeUnset)
    return block(
      `if (${hasCode("value", key)})`,
      propertySteps({ ...property, optional: true, mayBeUnset: false }, write),
    );
  const step = { key: keyCode(key) };
  const present = write.present(presenceTest(property, "value"), step);
  if (!isGetter) return [...present, ...write.part(shape, readCode("value", key), step)];
  const read = `try { got = ${readCode("value", key)}; } catch (error) { isRead = false; }`;
  return [
    ...present,
    "{",
    "let got, isRead = true;",
    read,
    "if (isRead) {",
    ...write.part(shape, "got", step),
    "}",
    "}",
  ];
}

/** Whether the string `key` falls under an index signature. */
function keyTest(key: Shape, write: StepWriter): string {
  if (key.kind !== "typeof") return write.test(key, "key");
  return key.name === "number" ? "String(+key) === key" : String(key.name === "string");
}

function objectSteps({ properties, indexes }: ObjectShape, write: StepWriter): string[] {
  const named = properties.flatMap((property) => propertySteps(property, write));
  const indexed = indexes.flatMap(({ key, value }) => {
    const entry = write.part(value, "value[key]", { key: "key" });
    const test = keyTest(key, write);
    if (test === "false") return block("for (const key of Object.getOwnPropertySymbols(value))", entry);
    return block(`for (const key in value)${test === "true" ? "" : ` if (${test})`}`, entry);
  });
  return [...named, ...indexed];
}

function extraKeySteps({ keys, indexes }: ObjectShape, write: StepWriter): string[] {
  if (!keys || !write.extra) return [];
  const patterns = indexes.map(({ key }) => keyTest(key, write));
  if (patterns.includes("true")) return [];
  const named =
    keys.length > 0 ? ["switch (key) {", ...keys.map((it) => `case ${literalCode(it)}:`), "continue;", "}"] : [];
  // The elements of an array or a string that stands for an `Iterable` are no extra keys.
  const head = `if (typeof value === "object" && !Array.isArray(value)) for (const key in value)`;
  return block(head, [...named, ...patterns.map((test) => `if (${test}) continue;`), write.extra]);
}
