import { makeOrders, type Line } from "./orders.js";

const orders = makeOrders();

export function run(): number {
  let result = 0;
  for (const { lines, discount } of orders) {
    let total = 0;
    for (const line of lines) total += line.price * line.quantity * (1 - discount);
    let weight = 0;
    for (const line of lines) weight += line.weight * line.quantity;
    let prices = 0;
    for (const line of lines) prices += line.price;
    const mean = prices / lines.length;
    let dearest = lines[0];
    for (const line of lines) if (line.price > dearest.price) dearest = line;
    let lightest = lines[0];
    for (const line of lines) if (line.weight < lightest.weight) lightest = line;
    const above: Line[] = [];
    const below: Line[] = [];
    for (const line of lines) (line.price > mean ? above : below).push(line);
    const counts: Record<string, number> = {};
    for (const line of lines) {
      const size = line.weight * line.quantity > 40 ? "bulky" : "small";
      counts[size] = (counts[size] ?? 0) + 1;
    }
    result += total + weight + dearest.quantity + lightest.quantity + above.length + (counts.bulky ?? 0);
  }
  return result;
}
