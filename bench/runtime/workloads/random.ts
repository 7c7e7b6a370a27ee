let state = 2026;

/** A whole number from 0 to `limit - 1`. Every process draws the same sequence. */
export function below(limit: number): number {
  state = (state * 48271) % 2147483647;
  return state % limit;
}

export function listOf<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}
