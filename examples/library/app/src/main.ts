import { countCells, eachCell } from "grid-walk";
import { outer } from "inline-ts";

const maze = ["#####", "#..E#", "#S#.#", "#####"];

function locate(mark: string): string {
  eachCell(maze, (cell, x, y) => {
    if (cell === mark) outer.return(`${x},${y}`);
  });
  return "nowhere";
}

console.log(`start ${locate("S")}, exit ${locate("E")}, key ${locate("K")}`);
console.log(`walls: ${countCells(maze, (cell) => cell === "#")}`);
