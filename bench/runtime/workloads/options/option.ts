export type Option<T> = { some: true; value: T } | { some: false };

const NONE: Option<never> = { some: false };

/** @inline */
export const some = <T>(value: T): Option<T> => ({ some: true, value });

/** @inline @crossinline test */
export const filter =
  <T>(test: (value: T) => boolean) =>
  (option: Option<T>): Option<T> =>
    option.some && test(option.value) ? option : NONE;

/** @inline @crossinline change */
export const map =
  <T, R>(change: (value: T) => R) =>
  (option: Option<T>): Option<R> =>
    option.some ? some(change(option.value)) : NONE;

/** @inline @crossinline fallback */
export const orElse =
  <T>(fallback: () => T) =>
  (option: Option<T>): T =>
    option.some ? option.value : fallback();

/** @inline */
export function pipe<A, B, C, D, E>(a: A, f: (a: A) => B, g: (b: B) => C, h: (c: C) => D, i: (d: D) => E): E {
  return i(h(g(f(a))));
}
