// Sums and extremes for each of many small orders. No helper makes an array or an object.
import { maxBy, meanBy, minBy, sumBy } from "es-toolkit";
import { makeOrders } from "./orders.js";

const orders = makeOrders();

export function run(): number {
  let result = 0;
  for (const { lines, discount } of orders) {
    const total = sumBy(lines, (line) => line.price * line.quantity * (1 - discount));
    const weight = sumBy(lines, (line) => line.weight * line.quantity);
    const mean = meanBy(lines, (line) => line.price);
    const dearest = maxBy(lines, (line) => line.price)!;
    const lightest = minBy(lines, (line) => line.weight)!;
    const above = sumBy(lines, (line) => (line.price > mean ? 1 : 0));
    const bulky = sumBy(lines, (line) => (line.weight * line.quantity > 40 ? 1 : 0));
    result += total + weight + dearest.quantity + lightest.quantity + above + bulky;
  }
  return result;
}
