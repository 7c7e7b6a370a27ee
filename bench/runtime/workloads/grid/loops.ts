/** @inline */
export function eachInnerCell(width: number, height: number, visit: (x: number, y: number) => void): void {
  for (let y = 1; y < height - 1; y++) for (let x = 1; x < width - 1; x++) visit(x, y);
}

/** @inline */
export function eachNeighbour(x: number, y: number, visit: (x: number, y: number) => void): void {
  for (let dy = -1; dy <= 1; dy++) for (let dx = -1; dx <= 1; dx++) if (dx !== 0 || dy !== 0) visit(x + dx, y + dy);
}
