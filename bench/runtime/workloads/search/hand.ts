import type { Item, Store } from "./input";

function stockOf(shelves: Item[][], id: number): number {
  for (let i = 0; i < shelves.length; i++) {
    const shelf = shelves[i];
    for (let j = 0; j < shelf.length; j++) {
      const item = shelf[j];
      if (item.id === id) return item.stock;
    }
  }
  return 0;
}

function firstWithStock(shelves: Item[][], least: number): number {
  for (let i = 0; i < shelves.length; i++) {
    const shelf = shelves[i];
    for (let j = 0; j < shelf.length; j++) {
      const item = shelf[j];
      if (item.stock >= least) return item.id;
    }
  }
  return -1;
}

export function run({ shelves, wanted }: Store): number {
  let total = 0;
  for (const n of wanted) total += stockOf(shelves, n) + firstWithStock(shelves, n);
  return total;
}
