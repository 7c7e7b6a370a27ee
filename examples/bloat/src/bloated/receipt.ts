import { traced } from "./trace.js";

export function receipt(prices: number[]): string {
  return traced("receipt", () => {
    const lines: string[] = [];
    let total = 0;
    for (const [index, price] of prices.entries()) {
      const discount = price >= 100 ? price * 0.1 : price >= 50 ? price * 0.05 : 0;
      total += price - discount;
      lines.push(`item ${index + 1}: ${price.toFixed(2)}${discount > 0 ? ` less ${discount.toFixed(2)}` : ""}`);
    }
    const shipping = total >= 150 || prices.length === 0 ? 0 : 4.9;
    if (shipping > 0) lines.push(`shipping: ${shipping.toFixed(2)}`);
    lines.push(`total: ${(total + shipping).toFixed(2)}`);
    return lines.join("; ");
  });
}
