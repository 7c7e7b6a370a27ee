// Each helper calls its lambda in one place only, so that the lambda is pasted once.
import { is, outer } from "inline-ts";

/**
 * Calls `action` with each item and its index. An array is read by index, and any other iterable by its iterator.
 *
 * @example
 * forEach(users, (user) => { if (user.id === id) outer.return(user); });
 * @inline
 */
export function forEach<T>(items: Iterable<T>, action: (item: T, index: number) => void): void {
  // One loop serves both kinds, since a second would paste the lambda again. An array passes a single test in each turn,
  // and any other iterable gets an empty list that costs no allocation.
  const iterator = Array.isArray(items) ? undefined : items[Symbol.iterator]?.();
  const list = (iterator ? "" : items) as unknown as ArrayLike<T>;
  let open: Iterator<T> | undefined;
  try {
    for (let i = 0; ; i++) {
      let item: T;
      if (i < list.length) item = list[i];
      else if (!iterator) break;
      else {
        // An iterator that ends or throws is not closed.
        open = undefined;
        const step = iterator.next();
        if (step.done) break;
        item = step.value;
        open = iterator;
      }
      action(item, i);
    }
  } finally {
    open?.return?.();
  }
}

/**
 * A new array with the result of `transform` for each item.
 *
 * @inline
 */
export function map<T, U>(items: Iterable<T>, transform: (item: T, index: number) => U): U[] {
  const results: U[] = [];
  forEach(items, (item, i) => {
    const result = transform(item, i);
    results.push(result);
  });
  return results;
}

/**
 * A new array of the results of `transform` that are neither `null` nor `undefined`.
 *
 * @inline
 */
export function mapNotNull<T, U>(items: Iterable<T>, transform: (item: T, index: number) => U): NonNullable<U>[] {
  const results: NonNullable<U>[] = [];
  forEach(items, (item, i) => {
    const result = transform(item, i);
    if (result !== null && result !== undefined) results.push(result);
  });
  return results;
}

/** A new array of the items that pass the type guard `test`, narrowed. */
export function filter<T, S extends T>(items: Iterable<T>, test: (item: T, index: number) => item is S): S[];
/** A new array of the items that pass `test`. */
export function filter<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): T[];
/** @inline */
export function filter<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): T[] {
  const kept: T[] = [];
  forEach(items, (item, i) => {
    if (test(item, i)) kept.push(item);
  });
  return kept;
}

/**
 * A new array of the items that are a `T`, as `is<T>` decides. `T` is reified, so this works only in compiled code.
 *
 * @example
 * const dates = filterIsInstance<Date>(values);
 * @inline
 * @reified T
 */
export function filterIsInstance<T>(items: Iterable<unknown>): T[] {
  const kept: T[] = [];
  forEach(items, (item) => {
    if (is<T>(item)) kept.push(item);
  });
  return kept;
}

/**
 * A new array that joins the arrays, or other iterables, that `transform` gives for the items.
 *
 * @inline
 */
export function flatMap<T, U>(items: Iterable<T>, transform: (item: T, index: number) => Iterable<U> & object): U[] {
  const results: U[] = [];
  forEach(items, (item, i) => {
    for (const result of transform(item, i)) results.push(result);
  });
  return results;
}

/**
 * Starts from `initial` and combines the result so far with each item, from first to last.
 *
 * @example
 * const longest = fold(words, 0, (most, word) => Math.max(most, word.length));
 * @inline
 */
export function fold<T, R>(items: Iterable<T>, initial: R, combine: (result: R, item: T, index: number) => R): R {
  let result = initial;
  forEach(items, (item, i) => {
    result = combine(result, item, i);
  });
  return result;
}

/**
 * The sum of `amount` over the items, which is 0 if there are none.
 *
 * @inline
 */
export function sumOf<T>(items: Iterable<T>, amount: (item: T, index: number) => number): number {
  let sum = 0;
  forEach(items, (item, i) => {
    sum += amount(item, i);
  });
  return sum;
}

/**
 * How many items pass `test`.
 *
 * @inline
 */
export function count<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): number {
  let passed = 0;
  forEach(items, (item, i) => {
    if (test(item, i)) passed++;
  });
  return passed;
}

/** The first item that passes the type guard `test`, narrowed, or `undefined`. */
export function find<T, S extends T>(items: Iterable<T>, test: (item: T, index: number) => item is S): S | undefined;
/** The first item that passes `test`, or `undefined`. */
export function find<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): T | undefined;
/** @inline */
export function find<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): T | undefined {
  forEach(items, (item, i) => {
    if (test(item, i)) outer.return(item);
  });
  return undefined;
}

/**
 * Whether any item passes `test`. It stops at the first that does.
 *
 * @inline
 */
export function some<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): boolean {
  forEach(items, (item, i) => {
    if (test(item, i)) outer.return(true);
  });
  return false;
}

/** Whether all items pass the type guard `test`, which narrows the array. It stops at the first that fails. */
export function every<T, S extends T>(items: T[], test: (item: T, index: number) => item is S): items is S[];
/** Whether all items pass the type guard `test`, which narrows the array. It stops at the first that fails. */
export function every<T, S extends T>(
  items: readonly T[],
  test: (item: T, index: number) => item is S,
): items is readonly S[];
/** Whether all items pass `test`. It stops at the first that fails. */
export function every<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): boolean;
/** @inline */
export function every<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): boolean {
  forEach(items, (item, i) => {
    if (!test(item, i)) outer.return(false);
  });
  return true;
}

/**
 * The first item with the smallest key, or `undefined` if there are no items. Any other key beats `NaN`.
 *
 * @inline
 */
export function minBy<T>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => number | bigint | string,
): T | undefined {
  let best: T | undefined;
  let bestKey: number | bigint | string = 0;
  forEach(items, (item, i) => {
    const key = keyOf(item, i);
    if (i === 0 || key < bestKey || (bestKey !== bestKey && key === key)) {
      best = item;
      bestKey = key;
    }
  });
  return best;
}

/**
 * The first item with the largest key, or `undefined` if there are no items. Any other key beats `NaN`.
 *
 * @inline
 */
export function maxBy<T>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => number | bigint | string,
): T | undefined {
  let best: T | undefined;
  let bestKey: number | bigint | string = 0;
  forEach(items, (item, i) => {
    const key = keyOf(item, i);
    if (i === 0 || key > bestKey || (bestKey !== bestKey && key === key)) {
      best = item;
      bestKey = key;
    }
  });
  return best;
}

/**
 * A map from each key to the items that have it. Keys and items keep the order in which they came.
 *
 * @inline
 */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  forEach(items, (item, i) => {
    const key = keyOf(item, i);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  });
  return groups;
}

/**
 * A map from each key to the last item that has it.
 *
 * @example
 * const usersById = associateBy(users, (user) => user.id);
 * @inline
 */
export function associateBy<T, K>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T> {
  const byKey = new Map<K, T>();
  forEach(items, (item, i) => {
    const key = keyOf(item, i);
    byKey.set(key, item);
  });
  return byKey;
}

/** Two new arrays, both narrowed: the items that pass the type guard `test`, and the rest. */
export function partition<T, S extends T>(
  items: Iterable<T>,
  test: (item: T, index: number) => item is S,
): [passed: S[], failed: Exclude<T, S>[]];
/** Two new arrays: the items that pass `test`, and the rest. */
export function partition<T>(items: Iterable<T>, test: (item: T, index: number) => unknown): [passed: T[], failed: T[]];
/** @inline */
export function partition<T>(
  items: Iterable<T>,
  test: (item: T, index: number) => unknown,
): [passed: T[], failed: T[]] {
  const passed: T[] = [];
  const failed: T[] = [];
  forEach(items, (item, i) => {
    if (test(item, i)) passed.push(item);
    else failed.push(item);
  });
  return [passed, failed];
}

/**
 * A new map with the same keys, and the result of `transform` for each value. It takes a map or any other entries.
 *
 * @example
 * const sizes = mapValues(groupBy(users, (user) => user.city), (group) => group.length);
 * @inline
 */
export function mapValues<K, V, U>(entries: Iterable<readonly [K, V]>, transform: (value: V, key: K) => U): Map<K, U> {
  const results = new Map<K, U>();
  forEach(entries, (entry) => {
    const key = entry[0];
    const result = transform(entry[1], key);
    results.set(key, result);
  });
  return results;
}
