export interface Line {
  price: number;
  quantity: number;
  weight: number;
}

export interface Order {
  lines: Line[];
  discount: number;
  coupon: { percent: number; minimum: number } | null;
  credit: number | undefined;
}

/** The same 2,000 orders every time, of 1 to 12 lines each. */
export function makeOrders(): Order[] {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const makeLine = (): Line => ({ price: 1 + below(500), quantity: below(9), weight: 1 + below(20) });
  return Array.from({ length: 2000 }, () => ({
    lines: Array.from({ length: 1 + below(12) }, makeLine),
    discount: below(4) / 8,
    coupon: below(3) > 0 ? { percent: below(60), minimum: below(400) } : null,
    credit: below(4) > 0 ? below(3000) : undefined,
  }));
}
