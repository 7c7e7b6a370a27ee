// Searches that leave two nested helpers with a non-local return.
import { outer } from "inline-ts";
import { each } from "./each";
import type { Item, Store } from "./input";

function stockOf(shelves: Item[][], id: number): number {
  each(shelves, (shelf) =>
    each(shelf, (item) => {
      if (item.id === id) outer.return(item.stock);
    }),
  );
  return 0;
}

function firstWithStock(shelves: Item[][], least: number): number {
  each(shelves, (shelf) =>
    each(shelf, (item) => {
      if (item.stock >= least) outer.return(item.id);
    }),
  );
  return -1;
}

export function run({ shelves, wanted }: Store): number {
  let total = 0;
  for (const n of wanted) total += stockOf(shelves, n) + firstWithStock(shelves, n);
  return total;
}
