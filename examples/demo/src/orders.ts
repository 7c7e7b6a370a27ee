import { count, maxOf, sumOf } from "./collections.js";

export interface Line {
  cents: number;
  quantity: number;
  grams: number;
}

export interface Order {
  id: number;
  lines: Line[];
}

export function sampleOrders(length: number): Order[] {
  return Array.from({ length }, (_, id) => ({
    id,
    lines: Array.from({ length: 4 + (id % 9) }, (_, n) => ({
      cents: 100 + ((id * 37 + n * 101) % 900),
      quantity: 1 + ((id + n) % 5),
      grams: 50 + ((id * 13 + n * 7) % 400),
    })),
  }));
}

export function summarize(orders: readonly Order[]) {
  return {
    revenue: sumOf(orders, (order) => sumOf(order.lines, (line) => line.cents * line.quantity)),
    bulkLines: sumOf(orders, (order) => count(order.lines, (line) => line.quantity > 3)),
    heaviest: maxOf(orders, (order) => sumOf(order.lines, (line) => line.grams * line.quantity)),
    luxuryOrders: count(orders, (order) => maxOf(order.lines, (line) => line.cents) > 950),
  };
}
