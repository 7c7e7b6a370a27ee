import { below, listOf } from "../random";

export interface Transfer {
  from: number;
  to: number;
  amount: number;
}
export interface Day {
  logLevel: number;
  accounts: number;
  transfers: Transfer[];
}

export const input: Day = {
  logLevel: 2,
  accounts: 64,
  transfers: listOf(20_000, () => ({
    from: below(64),
    to: below(64),
    amount: below(2000) === 0 ? 1_000_000 : below(100),
  })),
};
