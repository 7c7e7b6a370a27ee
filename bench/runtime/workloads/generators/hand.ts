function sumOfEvenSquares(readings: number[]): number {
  let sum = 0;
  for (const x of readings) if (x % 2 === 0) sum = (sum + x * x) & 0xffffff;
  return sum;
}

function sumOfFirstRises(readings: number[], count: number): number {
  let sum = 0;
  if (count > 0) {
    for (let i = 1, to = readings.length; i < to; i++) {
      const step = readings[i] - readings[i - 1];
      if (step > 0) {
        sum += step;
        if (--count === 0) break;
      }
    }
  }
  return sum;
}

export function run(readings: number[]): number {
  return sumOfEvenSquares(readings) + sumOfFirstRises(readings, readings.length >> 2);
}
