/** Balances that can be rolled back. */
export class Store {
  balances = new Map<string, number>();
  isLocked = false;

  get(account: string): number {
    return this.balances.get(account) ?? 0;
  }

  add(account: string, amount: number): void {
    this.balances.set(account, this.get(account) + amount);
  }
}

/** @inline */
export function withLock<R>(store: Store, block: () => R): R {
  if (store.isLocked) throw new Error("the store is locked");
  store.isLocked = true;
  try {
    return block();
  } finally {
    store.isLocked = false;
  }
}

/**
 * Keeps the changes only if `block` runs to its end. An exception or an `outer.return` rolls them back.
 *
 * @inline
 */
export function transaction(store: Store, block: () => void): void {
  withLock(store, () => {
    const before = new Map(store.balances);
    let isComplete = false;
    try {
      block();
      isComplete = true;
    } finally {
      if (!isComplete) store.balances = before;
    }
  });
}
