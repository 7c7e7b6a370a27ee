// Checks and prices the first line of each order.
import { err, ok, type Result } from "neverthrow";
import { makeOrders, type Order } from "./orders.js";

const orders = makeOrders();

function charge({ lines: [line], coupon, credit }: Order): number {
  const rebate = coupon && line.price >= coupon.minimum ? Math.floor((line.price * coupon.percent) / 100) : 0;
  const quantity: Result<number, string> = line.quantity > 0 ? ok(line.quantity) : err("empty");
  return quantity
    .map((count) => count * (line.price - rebate))
    .andThen((amount): Result<number, string> => (amount <= (credit ?? 0) ? ok(amount) : err("no credit")))
    .map((amount) => amount + line.weight)
    .match(
      (amount) => amount,
      (reason) => -reason.length,
    );
}

export function run(): number {
  let result = 0;
  for (const order of orders) result += charge(order);
  return result;
}
