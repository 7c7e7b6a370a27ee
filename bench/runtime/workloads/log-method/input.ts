import { below, listOf } from "../random";

export interface Feed {
  logLevel: number;
  readings: number[];
}

export const input: Feed = {
  logLevel: 2,
  readings: listOf(50_000, () => (below(2000) === 0 ? -1 : below(1000))),
};
