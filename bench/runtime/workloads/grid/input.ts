import { below, listOf } from "../random";

export interface Grid {
  width: number;
  height: number;
  cells: Uint8Array;
}

export const input: Grid = { width: 64, height: 48, cells: Uint8Array.from(listOf(64 * 48, () => below(256))) };
