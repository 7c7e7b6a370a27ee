// A chain of methods on a union of two sealed classes, in the style of neverthrow.
import { err, ok } from "./result";

function fee(amount: number, least: number): number {
  return ok(amount)
    .andThen((value) => (value >= least ? ok(value) : err<number>("too small")))
    .map((value) => (value * 3) >> 4)
    .andThen((value) => (value % 7 !== 0 ? ok(value) : err<number>("unlucky")))
    .unwrapOr(1);
}

export function run(amounts: number[]): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += fee(amounts[i], i & 63);
  return total;
}
