import { below, listOf } from "../random";

export interface Service {
  keys: number[];
  fetch(key: number): Promise<number>;
}

export const input: Service = { keys: listOf(2000, () => below(1000)), fetch: (key) => Promise.resolve(key * 7) };
