// Checks and prices the first line of each order.
import * as E from "fp-ts/Either";
import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
import { makeOrders, type Order } from "./orders.js";

const orders = makeOrders();

function charge({ lines: [line], coupon, credit }: Order): number {
  const rebate = pipe(
    O.fromNullable(coupon),
    O.filter((it) => line.price >= it.minimum),
    O.map((it) => Math.floor((line.price * it.percent) / 100)),
    O.getOrElse(() => 0),
  );
  return pipe(
    line.quantity > 0 ? E.right(line.quantity) : E.left("empty"),
    E.map((quantity) => quantity * (line.price - rebate)),
    E.flatMap((amount) => (amount <= (credit ?? 0) ? E.right(amount) : E.left("no credit"))),
    E.map((amount) => amount + line.weight),
    E.match(
      (reason) => -reason.length,
      (amount) => amount,
    ),
  );
}

export function run(): number {
  let result = 0;
  for (const order of orders) result += charge(order);
  return result;
}
