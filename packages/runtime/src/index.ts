import type { Schema, TypeInfo, Validation, ValidationOptions } from "./results";

/** Control flow that leaves an inlined lambda and acts on the function in which the lambda is written. */
export interface Outer {
  /** Returns from the nearest function that is not an inlined lambda. Every `finally` on the way runs. */
  return(value?: unknown): never;
  /** Breaks out of the nearest loop around the lambda. */
  break(): never;
  /** Continues the nearest loop around the lambda. */
  continue(): never;
  /** Awaits in the async function, or the top level of the module, around the lambda. */
  await<T>(value: T): Awaited<T>;
  /** Yields from the generator around the lambda, and gives what it is resumed with. */
  yield(value?: unknown): unknown;
}

export type { Field, Issue, Schema, TypeInfo, Validation, ValidationOptions } from "./results";

function notCompiled(marker: string): never {
  throw new Error(
    `inline-ts: the marker \`${marker}\` was called at run time, so its file was not compiled by inline-ts. ` +
      "docs/setup.md, in the inline-ts package, has the set-up for each build tool. " +
      'After a plain "tsc --build", "tspc --build" needs "--force".',
  );
}

/**
 * Non-local control flow for lambdas that are passed to `@inline` functions.
 *
 * @example
 * each(users, (user) => { if (user.id === id) outer.return(user); });
 */
export const outer: Outer = {
  return: () => notCompiled("outer.return"),
  break: () => notCompiled("outer.break"),
  continue: () => notCompiled("outer.continue"),
  await: () => notCompiled("outer.await"),
  yield: () => notCompiled("outer.yield"),
};

/**
 * Runs `block` in place. Calling `exit`, also from an inlined lambda inside it, ends the block with that value.
 *
 * @example
 * const hit = boundary<Cell | null>((found) => { each(cells, (c) => { if (c.alive) found(c); }); return null; });
 */
export function boundary<R>(block: (exit: (value: R) => never) => R): R;
export function boundary(): never {
  return notCompiled("boundary");
}

/** Whether `value` is a `T`: classes by `instanceof`, all else by structure, in depth. */
export function is<T>(value: unknown): value is T;
export function is(): never {
  return notCompiled("is");
}

/** Gives `value` if it is a `T`, or throws a `TypeError` with the path, what was expected and what was found. */
export function cast<T>(value: unknown): T;
export function cast(): never {
  return notCompiled("cast");
}

/** Gives `value` if it is a `T`, or else `undefined`. */
export function safeCast<T>(value: unknown): T | undefined;
export function safeCast(): never {
  return notCompiled("safeCast");
}

/**
 * Gives `{ value }` if `value` is a `T`, or else `{ issues }`: up to 100 faults, each with its path.
 *
 * @example
 * const result = validate<User>(body, { exact: true });
 * if (result.issues) return reply(400, result.issues);
 */
export function validate<T>(value: unknown, options?: ValidationOptions): Validation<T>;
export function validate(): never {
  return notCompiled("validate");
}

/** `validate` as a Standard Schema, for tRPC, Hono, form libraries and the like. */
export function schemaOf<T>(options?: ValidationOptions): Schema<T>;
export function schemaOf(): never {
  return notCompiled("schemaOf");
}

/** The name of `T` as TypeScript prints it, such as `"string"` or `"Order[]"`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the compiler reads T
export function typeName<T>(): string;
export function typeName(): never {
  return notCompiled("typeName");
}

/** The constructor of the class `T`, or the wrapper of a primitive, such as `String`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any constructor must fit
export function classOf<T>(): new (...args: any[]) => T;
export function classOf(): never {
  return notCompiled("classOf");
}

/** The values of an enum, in declared order, or of another union of literals, sorted. */
export function valuesOf<T>(): T[];
export function valuesOf(): never {
  return notCompiled("valuesOf");
}

/** The names of the properties of `T`, in declared order. */
export function keysOf<T>(): (keyof T & string)[];
export function keysOf(): never {
  return notCompiled("keysOf");
}

/** `T` as frozen data. A type has one such object in a module, so that of a recursive type is cyclic. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the compiler reads T
export function typeOf<T>(): TypeInfo;
export function typeOf(): never {
  return notCompiled("typeOf");
}
