import { below, listOf } from "../random";

export interface Line {
  price: number;
  quantity: number;
  weight: number;
  taxed: boolean;
}

export const input: Line[][] = listOf(500, () =>
  listOf(5 + below(30), () => ({
    price: 1 + below(500),
    quantity: 1 + below(9),
    weight: below(40),
    taxed: below(4) > 0,
  })),
);
