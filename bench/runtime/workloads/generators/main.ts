// Chains of lazy sequences.
import { filtered, mapped, range, taken } from "./sequences";

function sumOfEvenSquares(readings: number[]): number {
  let sum = 0;
  for (const square of mapped(
    filtered(readings, (x) => x % 2 === 0),
    (x) => x * x,
  ))
    sum = (sum + square) & 0xffffff;
  return sum;
}

function sumOfFirstRises(readings: number[], count: number): number {
  let sum = 0;
  for (const rise of taken(
    filtered(
      mapped(range(1, readings.length), (i) => readings[i] - readings[i - 1]),
      (step) => step > 0,
    ),
    count,
  ))
    sum += rise;
  return sum;
}

export function run(readings: number[]): number {
  return sumOfEvenSquares(readings) + sumOfFirstRises(readings, readings.length >> 2);
}
