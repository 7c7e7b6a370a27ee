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

function notCompiled(marker: string): never {
  throw new Error(
    `inline-ts: the marker \`${marker}\` was called at run time, so its file was not compiled by inline-ts. ` +
      "docs/setup.md, in the inline-ts package, has the set-up for each build tool.",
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

/** The name of `T` as TypeScript prints it, such as `"string"` or `"Order[]"`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the compiler reads T
export function typeName<T>(): string;
export function typeName(): never {
  return notCompiled("typeName");
}

/** The constructor of the class `T`. */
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
