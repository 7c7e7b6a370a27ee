import { outer } from "inline-ts";
import { setTimeout as delay } from "node:timers/promises";
import { Store, transaction } from "./store.js";

const store = new Store();
store.add("ada", 100);

function transfer(from: string, to: string, amount: number): string {
  transaction(store, () => {
    store.add(to, amount);
    store.add(from, -amount);
    if (store.get(from) < 0) outer.return("too little money");
  });
  return "done";
}

// The same helper, with an await inside: the lock is held until the block has really ended.
async function withdraw(account: string, amount: number): Promise<string> {
  transaction(store, () => {
    store.add(account, -amount);
    if (!outer.await(askBank(amount))) outer.return("refused by the bank");
  });
  return "done";
}

async function askBank(amount: number): Promise<boolean> {
  await delay(1);
  console.log(`  locked while the bank decides: ${store.isLocked}`);
  return amount <= 50;
}

function show(step: string, outcome: string): void {
  console.log(`${step}: ${outcome} (ada ${store.get("ada")}, bob ${store.get("bob")}, locked ${store.isLocked})`);
}

async function main(): Promise<void> {
  show("transfer 30", transfer("ada", "bob", 30));
  show("transfer 500", transfer("ada", "bob", 500));
  show("withdraw 60", await withdraw("ada", 60));
  show("withdraw 20", await withdraw("ada", 20));
}

void main();
