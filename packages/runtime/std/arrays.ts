// Each helper calls its lambda in one place only, so that the lambda is pasted once.
import { is } from "inline-ts";

/**
 * Calls `action` with each item and its index.
 *
 * @example
 * forEach(users, (user) => { if (user.id === id) outer.return(user); });
 * @inline
 */
export function forEach<T>(items: readonly T[], action: (item: T, index: number) => void): void {
  for (let i = 0; i < items.length; i++) action(items[i], i);
}

/**
 * A new array with the result of `transform` for each item.
 *
 * @inline
 */
export function map<T, U>(items: readonly T[], transform: (item: T, index: number) => U): U[] {
  const results: U[] = [];
  for (let i = 0; i < items.length; i++) {
    const result = transform(items[i], i);
    results.push(result);
  }
  return results;
}

/** A new array of the items that pass the type guard `test`, narrowed. */
export function filter<T, S extends T>(items: readonly T[], test: (item: T, index: number) => item is S): S[];
/** A new array of the items that pass `test`. */
export function filter<T>(items: readonly T[], test: (item: T, index: number) => unknown): T[];
/** @inline */
export function filter<T>(items: readonly T[], test: (item: T, index: number) => unknown): T[] {
  const kept: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (test(item, i)) kept.push(item);
  }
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
export function filterIsInstance<T>(items: readonly unknown[]): T[] {
  const kept: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (is<T>(item)) kept.push(item);
  }
  return kept;
}

/**
 * A new array that joins the arrays, or other iterables, that `transform` gives for the items.
 *
 * @inline
 */
export function flatMap<T, U>(items: readonly T[], transform: (item: T, index: number) => Iterable<U> & object): U[] {
  const results: U[] = [];
  for (let i = 0; i < items.length; i++) for (const result of transform(items[i], i)) results.push(result);
  return results;
}

/**
 * Starts from `initial` and combines the result so far with each item, from first to last.
 *
 * @example
 * const longest = fold(words, 0, (most, word) => Math.max(most, word.length));
 * @inline
 */
export function fold<T, R>(items: readonly T[], initial: R, combine: (result: R, item: T, index: number) => R): R {
  let result = initial;
  for (let i = 0; i < items.length; i++) result = combine(result, items[i], i);
  return result;
}

/**
 * The sum of `amount` over the items, which is 0 if there are none.
 *
 * @inline
 */
export function sumOf<T>(items: readonly T[], amount: (item: T, index: number) => number): number {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum += amount(items[i], i);
  return sum;
}

/**
 * How many items pass `test`.
 *
 * @inline
 */
export function count<T>(items: readonly T[], test: (item: T, index: number) => unknown): number {
  let passed = 0;
  for (let i = 0; i < items.length; i++) if (test(items[i], i)) passed++;
  return passed;
}

/** The first item that passes the type guard `test`, narrowed, or `undefined`. */
export function find<T, S extends T>(items: readonly T[], test: (item: T, index: number) => item is S): S | undefined;
/** The first item that passes `test`, or `undefined`. */
export function find<T>(items: readonly T[], test: (item: T, index: number) => unknown): T | undefined;
/** @inline */
export function find<T>(items: readonly T[], test: (item: T, index: number) => unknown): T | undefined {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (test(item, i)) return item;
  }
  return undefined;
}

/**
 * Whether any item passes `test`. It stops at the first that does.
 *
 * @inline
 */
export function some<T>(items: readonly T[], test: (item: T, index: number) => unknown): boolean {
  for (let i = 0; i < items.length; i++) if (test(items[i], i)) return true;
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
export function every<T>(items: readonly T[], test: (item: T, index: number) => unknown): boolean;
/** @inline */
export function every<T>(items: readonly T[], test: (item: T, index: number) => unknown): boolean {
  for (let i = 0; i < items.length; i++) if (!test(items[i], i)) return false;
  return true;
}

/**
 * The first item with the smallest key, or `undefined` if there are no items. Any other key beats `NaN`.
 *
 * @inline
 */
export function minBy<T>(
  items: readonly T[],
  keyOf: (item: T, index: number) => number | bigint | string,
): T | undefined {
  let best: T | undefined;
  let bestKey: number | bigint | string = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const key = keyOf(item, i);
    if (i === 0 || key < bestKey || (bestKey !== bestKey && key === key)) {
      best = item;
      bestKey = key;
    }
  }
  return best;
}

/**
 * The first item with the largest key, or `undefined` if there are no items. Any other key beats `NaN`.
 *
 * @inline
 */
export function maxBy<T>(
  items: readonly T[],
  keyOf: (item: T, index: number) => number | bigint | string,
): T | undefined {
  let best: T | undefined;
  let bestKey: number | bigint | string = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const key = keyOf(item, i);
    if (i === 0 || key > bestKey || (bestKey !== bestKey && key === key)) {
      best = item;
      bestKey = key;
    }
  }
  return best;
}

/**
 * A map from each key to the items that have it. Keys and items keep the order in which they came.
 *
 * @inline
 */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T, index: number) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const key = keyOf(item, i);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Two new arrays, both narrowed: the items that pass the type guard `test`, and the rest. */
export function partition<T, S extends T>(
  items: readonly T[],
  test: (item: T, index: number) => item is S,
): [passed: S[], failed: Exclude<T, S>[]];
/** Two new arrays: the items that pass `test`, and the rest. */
export function partition<T>(
  items: readonly T[],
  test: (item: T, index: number) => unknown,
): [passed: T[], failed: T[]];
/** @inline */
export function partition<T>(
  items: readonly T[],
  test: (item: T, index: number) => unknown,
): [passed: T[], failed: T[]] {
  const passed: T[] = [];
  const failed: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (test(item, i)) passed.push(item);
    else failed.push(item);
  }
  return [passed, failed];
}
