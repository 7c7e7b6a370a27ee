// Plain JavaScript has no non-local return, so each lambda gives a flag that stops its loop.
import { eachUntil } from "./each";
import type { Item, Store } from "./input";

function stockOf(shelves: Item[][], id: number): number {
  let stock = 0;
  eachUntil(shelves, (shelf) =>
    eachUntil(shelf, (item) => {
      if (item.id !== id) return false;
      stock = item.stock;
      return true;
    }),
  );
  return stock;
}

function firstWithStock(shelves: Item[][], least: number): number {
  let id = -1;
  eachUntil(shelves, (shelf) =>
    eachUntil(shelf, (item) => {
      if (item.stock < least) return false;
      id = item.id;
      return true;
    }),
  );
  return id;
}

export function run({ shelves, wanted }: Store): number {
  let total = 0;
  for (const n of wanted) total += stockOf(shelves, n) + firstWithStock(shelves, n);
  return total;
}
