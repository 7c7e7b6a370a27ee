// Checks and prices the first line of each order.
import * as Either from "effect/Either";
import { pipe } from "effect/Function";
import * as Option from "effect/Option";
import { makeOrders, type Order } from "./orders.js";

const orders = makeOrders();

function charge({ lines: [line], coupon, credit }: Order): number {
  const rebate = pipe(
    Option.fromNullable(coupon),
    Option.filter((it) => line.price >= it.minimum),
    Option.map((it) => Math.floor((line.price * it.percent) / 100)),
    Option.getOrElse(() => 0),
  );
  return pipe(
    line.quantity > 0 ? Either.right(line.quantity) : Either.left("empty"),
    Either.map((quantity) => quantity * (line.price - rebate)),
    Either.flatMap((amount) => (amount <= (credit ?? 0) ? Either.right(amount) : Either.left("no credit"))),
    Either.map((amount) => amount + line.weight),
    Either.match({ onLeft: (reason) => -reason.length, onRight: (amount) => amount }),
  );
}

export function run(): number {
  let result = 0;
  for (const order of orders) result += charge(order);
  return result;
}
