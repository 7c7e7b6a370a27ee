/**
 * The numbers from `from` up to, but not including, `to`. A negative `step` counts down.
 *
 * @throws RangeError on the first step, if `step` is 0 or `NaN`.
 * @inline
 */
export function* range(from: number, to: number, step = 1): Generator<number, void, undefined> {
  if (!step) throw new RangeError("The step of a range must not be 0 or NaN");
  for (let i = from; step > 0 ? i < to : i > to; i += step) yield i;
}

/**
 * The result of `transform` for each item, worked out when it is asked for.
 *
 * @inline
 */
export function* mapped<T, U>(items: Iterable<T>, transform: (item: T) => U): Generator<U, void, undefined> {
  for (const item of items) yield transform(item);
}

/** The items that pass the type guard `test`, narrowed. Each is tested when it is asked for. */
export function filtered<T, S extends T>(
  items: Iterable<T>,
  test: (item: T) => item is S,
): Generator<S, void, undefined>;
/** The items that pass `test`. Each is tested when it is asked for. */
export function filtered<T>(items: Iterable<T>, test: (item: T) => unknown): Generator<T, void, undefined>;
/** @inline */
export function* filtered<T>(items: Iterable<T>, test: (item: T) => unknown): Generator<T, void, undefined> {
  for (const item of items) if (test(item)) yield item;
}

/**
 * The first `count` items at most. It asks `items` for no more than that, so they may be endless.
 *
 * @inline
 */
export function* taken<T>(items: Iterable<T>, count: number): Generator<T, void, undefined> {
  if (count >= 1) {
    for (const item of items) {
      yield item;
      if (--count < 1) break;
    }
  }
}
