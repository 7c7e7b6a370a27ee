import type { Day, Transfer } from "./input";

let threshold = 0;
let written = 0;

function open(level: number): void {
  threshold = level;
  written = 0;
}

function charactersWritten(): number {
  return written;
}

function write(line: string): void {
  written += line.length;
}

function book(balances: Int32Array, { from, to, amount }: Transfer): boolean {
  if (threshold <= 0) write(`booking ${amount} from ${from} to ${to}`);
  if (balances[from] < amount) {
    if (threshold <= 2) write(`account ${from} lacks ${amount - balances[from]}`);
    return false;
  }
  balances[from] -= amount;
  if (threshold <= 0) write(`account ${from} holds ${balances[from]}`);
  balances[to] += amount;
  if (threshold <= 0) write(`account ${to} holds ${balances[to]}`);
  return true;
}

export function run({ logLevel, accounts, transfers }: Day): number {
  open(logLevel);
  const balances = new Int32Array(accounts).fill(10_000);
  let booked = 0;
  for (let i = 0; i < transfers.length; i++) {
    if (book(balances, transfers[i])) booked++;
    if (threshold <= 1) write(`${booked} of ${i + 1} booked`);
  }
  return booked + balances[0] + charactersWritten();
}
