// Handlers in an object, at several calls of one `match`.
import { match, type Result } from "./result";

export function run(results: Result[]): number {
  let total = 0;
  let failures = 0;
  let largest = 0;
  for (let i = 0; i < results.length; i++) {
    const result = results[i];
    const rate = i & 7;
    total += match(result, { ok: (value) => value * rate, err: (error) => -error });
    failures += match(result, { ok: () => 0, err: (error) => (error > rate ? 2 : 1) });
    largest = match(result, { ok: (value) => (value > largest ? value : largest), err: () => largest });
  }
  return total + failures + largest;
}
