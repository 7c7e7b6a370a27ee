function fee(amount: number, least: number): number {
  if (amount < least) return 1;
  const value = (amount * 3) >> 4;
  return value % 7 !== 0 ? value : 1;
}

export function run(amounts: number[]): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += fee(amounts[i], i & 63);
  return total;
}
