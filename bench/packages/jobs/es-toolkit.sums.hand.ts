import { makeOrders } from "./orders.js";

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
    let above = 0;
    for (const line of lines) above += line.price > mean ? 1 : 0;
    let bulky = 0;
    for (const line of lines) bulky += line.weight * line.quantity > 40 ? 1 : 0;
    result += total + weight + dearest.quantity + lightest.quantity + above + bulky;
  }
  return result;
}
