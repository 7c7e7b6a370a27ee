import { below, listOf } from "../random";

export interface Item {
  id: number;
  stock: number;
}
export interface Store {
  shelves: Item[][];
  wanted: number[];
}

export const input: Store = {
  shelves: listOf(8, (shelf) => listOf(12, (place) => ({ id: shelf * 12 + place, stock: below(100) }))),
  wanted: listOf(600, () => below(110)),
};
