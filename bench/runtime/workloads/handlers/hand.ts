import type { Result } from "./result";

export function run(results: Result[]): number {
  let total = 0;
  let failures = 0;
  let largest = 0;
  for (let i = 0; i < results.length; i++) {
    const result = results[i];
    const rate = i & 7;
    total += result.ok ? result.value * rate : -result.error;
    failures += result.ok ? 0 : result.error > rate ? 2 : 1;
    largest = result.ok && result.value > largest ? result.value : largest;
  }
  return total + failures + largest;
}
