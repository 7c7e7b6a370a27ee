import { setTimeout } from "node:timers/promises";
import type { Project } from "../../support/packed";

const PATIENCE_MS = 40_000;
const SAVE_AGAIN_MS = 4000;

/** Waits until `read` gives `expected`, and fails with what it last gave. */
export async function until<T>(read: () => T | Promise<T>, expected: T, onSlow = () => {}) {
  const start = Date.now();
  let nudged = start;
  let value = await read();
  while (value !== expected && Date.now() - start < PATIENCE_MS) {
    await setTimeout(25);
    if (Date.now() - nudged > SAVE_AGAIN_MS) {
      nudged = Date.now();
      onSlow();
    }
    value = await read();
  }
  expect(value).toBe(expected);
}

export interface Edit {
  file: string;
  from: string;
  to: string;
  gives: string;
}

/** Makes an edit under a watcher. A watcher that was not yet listening misses it, so the same file is saved again. */
export async function editAndSee(
  project: Project,
  { file, from, to, gives }: Edit,
  read: () => string | Promise<string>,
) {
  project.edit(file, from, to);
  await until(read, gives, () => project.write({ [file]: project.read(file) }));
}
