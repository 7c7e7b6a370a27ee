/** @inline */
export function fold<T, R>(xs: readonly T[], initial: R, combine: (result: R, x: T) => R): R {
  let result = initial;
  for (let i = 0; i < xs.length; i++) result = combine(result, xs[i]);
  return result;
}

/** @inline */
export function sumOf<T>(xs: readonly T[], amount: (x: T) => number): number {
  return fold(xs, 0, (sum, x) => sum + amount(x));
}

/** @inline */
export function count<T>(xs: readonly T[], test: (x: T) => boolean): number {
  let matches = 0;
  for (let i = 0; i < xs.length; i++) if (test(xs[i])) matches++;
  return matches;
}

/** @inline */
export function some<T>(xs: readonly T[], test: (x: T) => boolean): boolean {
  for (let i = 0; i < xs.length; i++) if (test(xs[i])) return true;
  return false;
}

/** @inline */
export function filter<T>(xs: readonly T[], test: (x: T) => boolean): T[] {
  const kept: T[] = [];
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    if (test(x)) kept.push(x);
  }
  return kept;
}
