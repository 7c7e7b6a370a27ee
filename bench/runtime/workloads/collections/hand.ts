import type { Line } from "./input";

function invoice(lines: Line[], limit: number): number {
  let net = 0;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    net += line.price * line.quantity;
  }
  let weight = 0;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    weight += line.weight * line.quantity;
  }
  const taxed: Line[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    if (line.taxed) taxed.push(line);
  }
  let tax = 0;
  for (let i = 0; i < taxed.length; i++) {
    const line = taxed[i];
    tax += (line.price * line.quantity) >> 3;
  }
  let dearest = 0;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    dearest = line.price > dearest ? line.price : dearest;
  }
  let bulky = 0;
  for (let i = 0; i < lines.length; i++) if (lines[i].weight > 30) bulky++;
  let dear = 0;
  for (let i = 0; i < lines.length; i++) if (lines[i].price > limit) dear++;
  const heavy: Line[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    if (line.weight * line.quantity > limit) heavy.push(line);
  }
  let fees = heavy.length * 20 + bulky * 5 + dear;
  for (let i = 0; i < lines.length; i++) {
    if (lines[i].quantity > 8) {
      fees -= 10;
      break;
    }
  }
  for (let i = 0; i < heavy.length; i++) {
    if (heavy[i].price === dearest) {
      fees += 50;
      break;
    }
  }
  return net + tax + fees + (weight >> 4);
}

export function run(orders: Line[][]): number {
  let total = 0;
  for (let i = 0; i < orders.length; i++) total += invoice(orders[i], 250);
  return total;
}
