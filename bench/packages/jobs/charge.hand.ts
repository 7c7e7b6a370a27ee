// The job of fp-ts, effect and neverthrow, with no option or result.
import { makeOrders, type Order } from "./orders.js";

const orders = makeOrders();

function charge({ lines: [line], coupon, credit }: Order): number {
  const rebate = coupon && line.price >= coupon.minimum ? Math.floor((line.price * coupon.percent) / 100) : 0;
  if (line.quantity <= 0) return -"empty".length;
  const amount = line.quantity * (line.price - rebate);
  return amount <= (credit ?? 0) ? amount + line.weight : -"no credit".length;
}

export function run(): number {
  let result = 0;
  for (const order of orders) result += charge(order);
  return result;
}
