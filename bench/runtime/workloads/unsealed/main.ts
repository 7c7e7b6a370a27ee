// The workload `sealed` with a class that is not sealed, so that each call keeps its lambda for a fallback.
import { Series } from "./series";

function spread(series: Series): number {
  let least = 1000;
  let most = 0;
  series.each((value) => {
    if (value < least) least = value;
    if (value > most) most = value;
  });
  return most - least;
}

function climb(series: Series): number {
  let previous = 0;
  return series.fold(0, (gain, value) => {
    const step = value - previous;
    previous = value;
    return step > 0 ? gain + step : gain;
  });
}

function excess(series: Series, limit: number): number {
  let count = 0;
  const total = series.fold(0, (sum, value) => {
    if (value > limit) count++;
    return sum + value;
  });
  let above = 0;
  series.each((value) => {
    if (value * series.values.length > total) above++;
  });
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
