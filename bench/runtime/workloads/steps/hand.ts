function price(amount: number, rate: number): number {
  if (amount < rate || amount > 990 || (amount & 127) === 0) return 1;
  return ((amount * rate) >> 3) + 25;
}

export function run(amounts: number[]): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += price(amounts[i], i & 15);
  return total;
}
