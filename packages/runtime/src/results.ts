// What `validate`, `schemaOf` and `typeOf` give.

/** One fault. It never holds the value, so it is safe to log. */
export interface Issue {
  /** Such as `Expected number, found a string`. */
  message: string;
  /** The keys and indexes that lead to the fault. */
  path: (string | number)[];
  expected: string;
}

export type Validation<T> = { value: T; issues?: undefined } | { issues: Issue[] };

export interface ValidationOptions {
  /** Whether a key that the type does not have is a fault, at any depth. */
  exact?: boolean;
}

/** A synchronous schema of version 1 of Standard Schema. */
export interface Schema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "inline-ts";
    readonly validate: (value: unknown) => Validation<T>;
    /** Only for inference: it is absent at run time. */
    readonly types?: { readonly input: T; readonly output: T };
  };
}

/** The `type` of an optional field leaves out `undefined`. */
export interface Field {
  readonly key: string;
  readonly optional: boolean;
  readonly type: TypeInfo;
}

type Keyword = "string" | "number" | "bigint" | "boolean" | "symbol" | "null" | "undefined" | "unknown" | "never";

/** A type as data. `name` is the type as TypeScript prints it. */
export type TypeInfo = { readonly name: string } & Readonly<
  | { kind: Keyword | "function" }
  | { kind: "literal"; value: string | number | bigint | boolean }
  | { kind: "union" | "intersection"; members: readonly TypeInfo[] }
  | { kind: "array"; item: TypeInfo }
  | { kind: "set"; item: TypeInfo }
  | { kind: "tuple"; items: readonly Readonly<{ type: TypeInfo; optional: boolean; rest: boolean }>[] }
  | { kind: "map"; key: TypeInfo; value: TypeInfo }
  | { kind: "record"; key: TypeInfo; value: TypeInfo; fields: readonly Field[] }
  | { kind: "object"; fields: readonly Field[] }
  | { kind: "class"; fields: readonly Field[] }
>;
