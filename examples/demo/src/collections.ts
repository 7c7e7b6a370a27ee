// Helpers that many lambdas share. As calls, each sees too many different lambdas for the JIT to inline any.

/** @inline */
export function each<T>(items: readonly T[], action: (item: T) => void): void {
  for (let i = 0; i < items.length; i++) action(items[i]);
}

/** @inline */
export function sumOf<T>(items: readonly T[], amount: (item: T) => number): number {
  let sum = 0;
  each(items, (item) => {
    sum += amount(item);
  });
  return sum;
}

/** @inline */
export function count<T>(items: readonly T[], test: (item: T) => boolean): number {
  return sumOf(items, (item) => (test(item) ? 1 : 0));
}

/** @inline */
export function maxOf<T>(items: readonly T[], amount: (item: T) => number): number {
  let max = 0;
  each(items, (item) => {
    const value = amount(item);
    if (value > max) max = value;
  });
  return max;
}
