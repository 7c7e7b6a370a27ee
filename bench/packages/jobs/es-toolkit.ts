// Statistics for each of many small orders.
import { countBy, maxBy, meanBy, minBy, partition, sumBy } from "es-toolkit";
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
    const [above] = partition(lines, (line) => line.price > mean);
    const bulky = countBy(lines, (line) => (line.weight * line.quantity > 40 ? "bulky" : "small")).bulky ?? 0;
    result += total + weight + dearest.quantity + lightest.quantity + above.length + bulky;
  }
  return result;
}
