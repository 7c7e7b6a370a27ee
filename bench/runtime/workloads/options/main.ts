// A curried pipe over options, in the style of fp-ts.
import { filter, map, orElse, pipe, some } from "./option";

function fee(amount: number, least: number): number {
  return pipe(
    some(amount),
    filter((value) => value >= least),
    map((value) => (value * 3) >> 4),
    filter((value) => value % 7 !== 0),
    orElse(() => 1),
  );
}

export function run(amounts: number[]): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += fee(amounts[i], i & 63);
  return total;
}
