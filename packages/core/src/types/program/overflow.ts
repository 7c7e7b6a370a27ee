// Inference through a long chain of untyped functions can overflow the checker's stack. The types that it was working
// out are `any` from then on, which only leaves a member call as it is, but would make a type check accept anything.
import type { Typing } from "./typing";

const overflows = new WeakMap<Typing["checker"], unknown>();

export function unlessTooDeep<T>({ checker }: Typing, ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    overflows.set(checker, error);
    return undefined;
  }
}

export function requireIntact({ checker }: Typing): void {
  if (overflows.has(checker)) throw overflows.get(checker);
}
