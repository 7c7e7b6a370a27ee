import { outer } from "inline-ts";
import { each, sumOf } from "./collections.js";
import type { Order } from "./orders.js";

export function firstOrderOver(orders: readonly Order[], limit: number): Order | undefined {
  each(orders, (order) => {
    const cents = sumOf(order.lines, (line) => line.cents * line.quantity);
    if (cents > limit) outer.return(order);
  });
  return undefined;
}
