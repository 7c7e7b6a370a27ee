// The other way out of a lambda. What is thrown is no Error, so no stack trace is taken.
import { each } from "./each";
import type { Item, Store } from "./input";

class Found {
  constructor(readonly value: number) {}
}

function stockOf(shelves: Item[][], id: number): number {
  try {
    each(shelves, (shelf) =>
      each(shelf, (item) => {
        if (item.id === id) throw new Found(item.stock);
      }),
    );
  } catch (thrown) {
    if (thrown instanceof Found) return thrown.value;
    throw thrown;
  }
  return 0;
}

function firstWithStock(shelves: Item[][], least: number): number {
  try {
    each(shelves, (shelf) =>
      each(shelf, (item) => {
        if (item.stock >= least) throw new Found(item.id);
      }),
    );
  } catch (thrown) {
    if (thrown instanceof Found) return thrown.value;
    throw thrown;
  }
  return -1;
}

export function run({ shelves, wanted }: Store): number {
  let total = 0;
  for (const n of wanted) total += stockOf(shelves, n) + firstWithStock(shelves, n);
  return total;
}
