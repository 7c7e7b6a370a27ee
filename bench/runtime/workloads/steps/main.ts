// Lambdas in rest parameters.
import { anyOf, pipe } from "./lists";

function price(amount: number, rate: number): number {
  if (
    anyOf(
      amount,
      (n) => n < rate,
      (n) => n > 990,
      (n) => (n & 127) === 0,
    )
  )
    return 1;
  return pipe(
    amount,
    (n) => n * rate,
    (n) => n >> 3,
    (n) => n + 25,
  );
}

export function run(amounts: number[]): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += price(amounts[i], i & 15);
  return total;
}
