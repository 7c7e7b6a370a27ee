// The plain description of a type: all that a run-time check needs, and nothing of the checker. It may be cyclic.

export type Literal = string | number | bigint | boolean | null | undefined;

/** A path to a run-time value: a global or a placeholder, then property names. */
export type ValuePath = readonly [string, ...string[]];

export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

export interface Property {
  /** A name, or the path to a symbol. */
  key: string | ValuePath;
  optional: boolean;
  /** A class's getter may throw, as that of a failed result's value does. Such a property is not checked. */
  isGetter: boolean;
  /** A class may declare a field that it never sets. Such a property is checked only if it is there. */
  mayBeUnset?: boolean;
  shape: Shape;
}

export interface ObjectShape {
  kind: "object";
  name: string | undefined;
  /**
   * What may carry the properties: any value but `null` and `undefined`, as a string carries `length`; an object or a
   * function; an object that is not an array; or a function.
   */
  carrier: "present" | "object" | "record" | "function";
  properties: Property[];
  indexes: { key: Shape; value: Shape }[];
  /** What would pass only because it has no enumerable properties. An indexed one has a `length`, as a `NodeList` has. */
  excludes?: "promises" | "built-ins" | "built-ins that are not indexed";
  /** The names that an exact check allows, besides those of `indexes`. Absent if any are allowed, as for a class. */
  keys?: string[];
  /** Whether it stands for a class whose constructor is out of reach. */
  isClass?: boolean;
}

/** A class or a constant that is declared, but that the running program may not have. */
export interface DeclaredShape {
  kind: "declared";
  name: string;
  isClass: boolean;
  path: ValuePath;
  /** Whether `path` starts at the namespace object of a module. */
  isInModule: boolean;
  /** What is checked if it is missing. */
  otherwise: Shape;
}

/** An array or a tuple. Elements of `leading` past `minLength` are optional. */
export interface ArrayShape {
  kind: "array";
  minLength: number;
  leading: Shape[];
  rest: Shape | undefined;
  trailing: Shape[];
}

export interface TemplateShape {
  kind: "template";
  name: string;
  /** One more than the holes. */
  texts: readonly string[];
  holes: Shape[];
}

/** With no members, it is `never`. */
export interface UnionShape {
  kind: "union";
  name: string | undefined;
  members: Shape[];
}

export type Shape =
  | { kind: "anything" }
  | { kind: "typeof"; name: "string" | "number" | "bigint" | "boolean" | "symbol" }
  | { kind: "literal"; value: Literal }
  | { kind: "identical"; name: string; path: ValuePath }
  /** `mayBeAbsent` is for a global that not every platform has. */
  | { kind: "instance"; name: string; path: ValuePath; mayBeAbsent: boolean }
  /** A string that spells a number or a bigint. */
  | { kind: "numeral"; of: "number" | "bigint" }
  /** A string that the casings, applied in turn, leave as it is. */
  | { kind: "cased"; casings: Casing[] }
  | { kind: "map"; key: Shape; value: Shape }
  | { kind: "set"; item: Shape }
  | { kind: "intersection"; members: Shape[] }
  | DeclaredShape
  | UnionShape
  | TemplateShape
  | ArrayShape
  | ObjectShape;

/** The shape of a type, and what few markers need to know about its parts, which is worked out on demand. */
export interface Description {
  root: Shape;
  /** A part's type as TypeScript prints it. */
  nameOf(shape: Shape): string;
  withoutUndefined(shape: Shape): Shape;
}

export function childrenOf(shape: Shape): Shape[] {
  switch (shape.kind) {
    case "declared":
      return [shape.otherwise];
    case "union":
    case "intersection":
      return shape.members;
    case "template":
      return shape.holes;
    case "array":
      return [...shape.leading, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    case "map":
      return [shape.key, shape.value];
    case "set":
      return [shape.item];
    case "object":
      return [...shape.properties.map((it) => it.shape), ...shape.indexes.flatMap((it) => [it.key, it.value])];
    default:
      return [];
  }
}

export function alternativesOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.members : [shape];
}

export function acceptsUndefined(shape: Shape): boolean {
  return alternativesOf(shape).some(
    (it) => it.kind === "anything" || (it.kind === "literal" && it.value === undefined),
  );
}

const LITERAL_ORDER = ["number", "bigint", "string", "boolean", "object", "undefined"];

/** Numbers by size, strings by code unit, then `false`, `true`, `null` and `undefined`. */
export function compareLiterals(a: Literal, b: Literal): number {
  const byKind = LITERAL_ORDER.indexOf(typeof a) - LITERAL_ORDER.indexOf(typeof b);
  return byKind || (a === b ? 0 : a! < b! ? -1 : 1);
}
