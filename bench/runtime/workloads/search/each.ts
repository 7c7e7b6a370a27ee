/** @inline */
export function each<T>(xs: readonly T[], visit: (x: T) => void): void {
  for (let i = 0; i < xs.length; i++) visit(xs[i]);
}

/** @inline */
export function eachUntil<T>(xs: readonly T[], visit: (x: T) => boolean): boolean {
  for (let i = 0; i < xs.length; i++) if (visit(xs[i])) return true;
  return false;
}
