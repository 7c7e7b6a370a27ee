// Image filters written with nested loop helpers.
import type { Grid } from "./input";
import { eachInnerCell, eachNeighbour } from "./loops";

function blur({ width, height, cells }: Grid): Grid {
  const next = new Uint8Array(cells.length);
  eachInnerCell(width, height, (x, y) => {
    let sum = 0;
    eachNeighbour(x, y, (nx, ny) => {
      sum += cells[ny * width + nx];
    });
    next[y * width + x] = sum >> 3;
  });
  return { width, height, cells: next };
}

function dilate({ width, height, cells }: Grid): Grid {
  const next = new Uint8Array(cells.length);
  eachInnerCell(width, height, (x, y) => {
    let brightest = 0;
    eachNeighbour(x, y, (nx, ny) => {
      brightest = Math.max(brightest, cells[ny * width + nx]);
    });
    next[y * width + x] = brightest;
  });
  return { width, height, cells: next };
}

function countPeaks({ width, height, cells }: Grid): number {
  let peaks = 0;
  eachInnerCell(width, height, (x, y) => {
    const here = cells[y * width + x];
    let higher = 0;
    eachNeighbour(x, y, (nx, ny) => {
      if (cells[ny * width + nx] > here) higher++;
    });
    if (higher === 0) peaks++;
  });
  return peaks;
}

export function run(grid: Grid): number {
  return countPeaks(dilate(blur(grid)));
}
