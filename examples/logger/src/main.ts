import { Level, logger } from "./logger.js";

let descriptions = 0;

function describe(prices: number[]): string {
  descriptions++;
  return prices.map((price) => price.toFixed(2)).join(" + ");
}

function checkOut(prices: number[]): void {
  logger.debug(() => `adding ${describe(prices)}`);
  let total = 0;
  for (const price of prices) total += price;
  logger.info(() => `total ${total.toFixed(2)}`);
}

checkOut([4.5, 12]);
console.log(`debug messages built: ${descriptions}`);

logger.level = Level.Debug;
checkOut([3, 0.25]);
console.log(`debug messages built: ${descriptions}`);
