import type { Grid } from "./input";

function blur({ width, height, cells }: Grid): Grid {
  const next = new Uint8Array(cells.length);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      let sum = 0;
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx++) if (dx !== 0 || dy !== 0) sum += cells[(y + dy) * width + (x + dx)];
      }
      next[y * width + x] = sum >> 3;
    }
  }
  return { width, height, cells: next };
}

function dilate({ width, height, cells }: Grid): Grid {
  const next = new Uint8Array(cells.length);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      let brightest = 0;
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx++)
          if (dx !== 0 || dy !== 0) brightest = Math.max(brightest, cells[(y + dy) * width + (x + dx)]);
      }
      next[y * width + x] = brightest;
    }
  }
  return { width, height, cells: next };
}

function countPeaks({ width, height, cells }: Grid): number {
  let peaks = 0;
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const here = cells[y * width + x];
      let higher = 0;
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx++)
          if ((dx !== 0 || dy !== 0) && cells[(y + dy) * width + (x + dx)] > here) higher++;
      }
      if (higher === 0) peaks++;
    }
  }
  return peaks;
}

export function run(grid: Grid): number {
  return countPeaks(dilate(blur(grid)));
}
