// A logger's method in a hot loop, turned off. The class is not sealed, so each call is guarded.
import type { Feed } from "./input";
import { Logger } from "./logger";

function checksum(readings: number[], logger: Logger): number {
  let sum = 0;
  for (const reading of readings) {
    logger.debug(() => `read ${reading}`);
    if (reading < 0) logger.write("bad reading");
    else sum = (sum * 31 + reading) | 0;
  }
  return sum;
}

function rises(readings: number[], logger: Logger): number {
  let count = 0;
  for (let i = 1; i < readings.length; i++) {
    logger.debug(() => `step ${i} goes from ${readings[i - 1]} to ${readings[i]}`);
    if (readings[i] > readings[i - 1]) count++;
  }
  return count;
}

export function run({ logLevel, readings }: Feed): number {
  const logger = new Logger(logLevel);
  return checksum(readings, logger) + rises(readings, logger) + logger.written;
}
