// The statements that go through a container, shared by the check and by the search for what failed.
import { acceptsUndefined, type ArrayShape, type ObjectShape, type Property, type Shape } from "../shape";
import { accessCode, allOf, keyCode, literalCode } from "./syntax";

export type Container = Extract<Shape, { kind: "object" | "array" | "map" | "set" }>;

/** Writes what happens at each step. A `path` is the code of a string: the way from `value` to the part. */
export interface StepWriter {
  /** `value` must meet a condition. */
  own(condition: string): string[];
  /** A property must exist. */
  present(condition: string, path: string): string[];
  /** A part must have a shape. */
  part(shape: Shape, access: string, path: string): string[];
  /** Whether a key falls under an index signature. */
  test(shape: Shape, access: string): string;
  /** The path of a key that is known only at run time, as a property and as a key of a map. */
  keyPath(key: string): string;
  entryPath(key: string): string;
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

function lengthTests({ minLength, leading, rest }: ArrayShape, value: string): string[] {
  if (!rest && minLength === leading.length) return [`${value}.length === ${minLength}`];
  return [
    minLength > 0 ? `${value}.length >= ${minLength}` : "true",
    rest ? "true" : `${value}.length <= ${leading.length}`,
  ];
}

/** Reading a property cannot tell a missing one from `undefined`. */
export function presenceTest({ key, optional, shape }: Property, value: string): string {
  return optional || !acceptsUndefined(shape) ? "true" : `${keyCode(key)} in Object(${value})`;
}

export function containerSteps(shape: Container, write: StepWriter): string[] {
  const carrier = write.own(carrierTest(shape, "value"));
  switch (shape.kind) {
    case "object":
      return [...carrier, ...objectSteps(shape, write)];
    case "array":
      return [...carrier, ...arraySteps(shape, write)];
    case "set":
      return [...carrier, ...iteratorSteps("values", shape.item, write)];
    case "map": {
      // Without a path to give, two plain loops spare an array for each entry.
      const values = write.counts
        ? loop("for (const key of value.keys())", write.part(shape.value, "value.get(key)", write.entryPath("key")))
        : iteratorSteps("values", shape.value, write);
      return [...carrier, ...iteratorSteps("keys", shape.key, write), ...values];
    }
  }
}

function loop(head: string, body: string[]): string[] {
  return body.length > 0 ? [`${head} {`, ...body, "}"] : [];
}

function iteratorSteps(method: string, shape: Shape, write: StepWriter): string[] {
  const body = write.part(shape, "item", `".${method}()[" + i + "]"`);
  const head = `for (const item of value.${method}())`;
  return write.counts && body.length > 0 ? ["let i = 0;", ...loop(head, [...body, "i++;"])] : loop(head, body);
}

function arraySteps({ leading, rest, trailing }: ArrayShape, write: StepWriter): string[] {
  const element = (shape: Shape, index: string): string[] =>
    write.part(shape, `value[${index}]`, `"[" + (${index}) + "]"`);
  const end = trailing.length > 0 ? `value.length - ${trailing.length}` : "value.length";
  return [
    ...leading.flatMap((shape, i) => element(shape, String(i))),
    ...(rest ? loop(`for (let i = ${leading.length}; i < ${end}; i++)`, element(rest, "i")) : []),
    ...trailing.flatMap((shape, i) => element(shape, `value.length - ${trailing.length - i}`)),
  ];
}

function objectSteps({ properties, indexes }: ObjectShape, write: StepWriter): string[] {
  const named = properties.flatMap((property) => {
    const path = literalCode(typeof property.key === "string" ? accessCode(property.key) : "[symbol]");
    return [
      ...write.present(presenceTest(property, "value"), path),
      ...write.part(property.shape, `value${accessCode(property.key)}`, path),
    ];
  });
  const indexed = indexes.flatMap(({ key, value }) => {
    const entry = write.part(value, "value[key]", write.keyPath("key"));
    const keyType = key.kind === "typeof" ? key.name : undefined;
    if (keyType === "symbol") return loop("for (const key of Object.getOwnPropertySymbols(value))", entry);
    if (keyType === "string") return loop("for (const key in value)", entry);
    return loop(`for (const key in value) if (${keyType ? "String(+key) === key" : write.test(key, "key")})`, entry);
  });
  return [...named, ...indexed];
}
