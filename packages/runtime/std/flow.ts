type Step<A, B> = (value: A) => B;

/** Passes `value` through the steps, from first to last. */
export function pipe<A>(value: A): A;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B>(value: A, ab: Step<A, B>): B;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C>(value: A, ab: Step<A, B>, bc: Step<B, C>): C;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D>(value: A, ab: Step<A, B>, bc: Step<B, C>, cd: Step<C, D>): D;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E>(value: A, ab: Step<A, B>, bc: Step<B, C>, cd: Step<C, D>, de: Step<D, E>): E;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E, F>(
  value: A,
  ab: Step<A, B>,
  bc: Step<B, C>,
  cd: Step<C, D>,
  de: Step<D, E>,
  ef: Step<E, F>,
): F;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  ab: Step<A, B>,
  bc: Step<B, C>,
  cd: Step<C, D>,
  de: Step<D, E>,
  ef: Step<E, F>,
  fg: Step<F, G>,
): G;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E, F, G, H>(
  value: A,
  ab: Step<A, B>,
  bc: Step<B, C>,
  cd: Step<C, D>,
  de: Step<D, E>,
  ef: Step<E, F>,
  fg: Step<F, G>,
  gh: Step<G, H>,
): H;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E, F, G, H, I>(
  value: A,
  ab: Step<A, B>,
  bc: Step<B, C>,
  cd: Step<C, D>,
  de: Step<D, E>,
  ef: Step<E, F>,
  fg: Step<F, G>,
  gh: Step<G, H>,
  hi: Step<H, I>,
): I;
/** Passes `value` through the steps, from first to last. */
export function pipe<A, B, C, D, E, F, G, H, I, J>(
  value: A,
  ab: Step<A, B>,
  bc: Step<B, C>,
  cd: Step<C, D>,
  de: Step<D, E>,
  ef: Step<E, F>,
  fg: Step<F, G>,
  gh: Step<G, H>,
  hi: Step<H, I>,
  ij: Step<I, J>,
): J;
/** @inline */
export function pipe(value: unknown, ...steps: Step<unknown, unknown>[]): unknown {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    value = step(value);
  }
  return value;
}

/** The members of the union `T` whose property `K` can be `Tag`. */
type Tagged<T, K extends keyof T, Tag> = T extends unknown ? (Tag extends T[K] ? T : never) : never;

/** A handler for each tag that the property `K` of `T` can hold. */
export type Cases<T extends Record<K, PropertyKey>, K extends keyof T> = {
  [Tag in T[K]]: (value: Tagged<T, K, Tag>) => unknown;
};

/**
 * Calls the handler for the tag in `value[key]`, and gives its result. Every tag needs a handler.
 *
 * @example
 * const area = match(shape, "kind", { square: ({ side }) => side * side, disc: ({ radius }) => Math.PI * radius ** 2 });
 * @inline
 */
export function match<T extends Record<K, PropertyKey>, K extends keyof T, C extends Cases<T, K>>(
  value: T,
  key: K,
  cases: C,
): ReturnType<C[T[K]]> {
  // As a method, a handler that is not written at the call would need the object.
  return cases[value[key]].call(undefined, value as never) as never;
}
