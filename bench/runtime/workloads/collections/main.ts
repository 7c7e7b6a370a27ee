// Collection helpers, each shared by several lambdas.
import { count, filter, fold, some, sumOf } from "./helpers";
import type { Line } from "./input";

function invoice(lines: Line[], limit: number): number {
  const net = sumOf(lines, (line) => line.price * line.quantity);
  const weight = sumOf(lines, (line) => line.weight * line.quantity);
  const taxed = filter(lines, (line) => line.taxed);
  const tax = sumOf(taxed, (line) => (line.price * line.quantity) >> 3);
  const dearest = fold(lines, 0, (most, line) => (line.price > most ? line.price : most));
  const bulky = count(lines, (line) => line.weight > 30);
  const dear = count(lines, (line) => line.price > limit);
  const heavy = filter(lines, (line) => line.weight * line.quantity > limit);
  let fees = heavy.length * 20 + bulky * 5 + dear;
  if (some(lines, (line) => line.quantity > 8)) fees -= 10;
  if (some(heavy, (line) => line.price === dearest)) fees += 50;
  return net + tax + fees + (weight >> 4);
}

export function run(orders: Line[][]): number {
  return sumOf(orders, (lines) => invoice(lines, 250));
}
