/** @inline */
export function anyOf<T>(value: T, ...tests: ((value: T) => boolean)[]): boolean {
  for (const test of tests) if (test(value)) return true;
  return false;
}

/** @inline */
export function pipe<T>(value: T, ...steps: ((value: T) => T)[]): T {
  for (const step of steps) value = step(value);
  return value;
}
