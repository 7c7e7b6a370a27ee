// Lazy log messages in a hot loop, nearly all of them turned off. The logger's state is private to its file.
import type { Day, Transfer } from "./input";
import { charactersWritten, debug, info, open, warn } from "./logger";

function book(balances: Int32Array, { from, to, amount }: Transfer): boolean {
  debug(() => `booking ${amount} from ${from} to ${to}`);
  if (balances[from] < amount) {
    warn(() => `account ${from} lacks ${amount - balances[from]}`);
    return false;
  }
  balances[from] -= amount;
  debug(() => `account ${from} holds ${balances[from]}`);
  balances[to] += amount;
  debug(() => `account ${to} holds ${balances[to]}`);
  return true;
}

export function run({ logLevel, accounts, transfers }: Day): number {
  open(logLevel);
  const balances = new Int32Array(accounts).fill(10_000);
  let booked = 0;
  for (let i = 0; i < transfers.length; i++) {
    if (book(balances, transfers[i])) booked++;
    info(() => `${booked} of ${i + 1} booked`);
  }
  return booked + balances[0] + charactersWritten();
}
