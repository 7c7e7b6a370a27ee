class Series {
  constructor(readonly values: number[]) {}
}

function spread({ values }: Series): number {
  let least = 1000;
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most - least;
}

function climb({ values }: Series): number {
  let previous = 0;
  let gain = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const step = value - previous;
    previous = value;
    if (step > 0) gain += step;
  }
  return gain;
}

function excess({ values }: Series, limit: number): number {
  let count = 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value > limit) count++;
    total += value;
  }
  let above = 0;
  for (let i = 0; i < values.length; i++) if (values[i] * values.length > total) above++;
  return count + above;
}

export function run(rows: number[][]): number {
  let score = 0;
  for (const row of rows) {
    const series = new Series(row);
    score += spread(series) + climb(series) + excess(series, 800);
  }
  return score;
}
