/**
 * Calls `visit` with each cell, row by row.
 *
 * @inline
 */
export function eachCell<T>(rows: readonly ArrayLike<T>[], visit: (cell: T, x: number, y: number) => void): void {
  for (let y = 0; y < rows.length; y++) {
    const row = rows[y];
    for (let x = 0; x < row.length; x++) visit(row[x], x, y);
  }
}

/**
 * How many cells pass `test`.
 *
 * @inline
 */
export function countCells<T>(rows: readonly ArrayLike<T>[], test: (cell: T) => boolean): number {
  let count = 0;
  eachCell(rows, (cell) => {
    if (test(cell)) count++;
  });
  return count;
}
