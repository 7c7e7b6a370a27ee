// Which paths some work looks at, and whether any of them has changed since.
import fs from "node:fs";

/** By path. A listed folder has a separator at its end. */
export type Stamps = Record<string, string>;

const READERS = ["lstatSync", "statSync", "existsSync", "readFileSync", "readdirSync", "realpathSync"] as const;
/** The coarsest clock of a file system in common use. A file younger than this can change and keep its times. */
const CLOCK_STEP_MS = 2000;
const TOO_YOUNG = "young";
/** What the caches hold follows from the other paths. */
const OWN_CACHES = /[\\/](?:node_modules[\\/]\.cache[\\/]inline-ts|inline-ts-code-(?:\d+|cache))(?:[\\/]|$)/;

const { statSync } = fs;

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return "";
    if (stats.isDirectory() && !file.endsWith("/")) return String(stats.ino);
    const isYoung = Date.now() - stats.ctimeMs < CLOCK_STEP_MS;
    return isYoung ? TOO_YOUNG : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

export const stampsHold = (stamps: Stamps): boolean =>
  Object.entries(stamps).every(([file, stamp]) => stamp !== TOO_YOUNG && stamp === stampOf(file));

/** Runs `work`, and stamps each path before it is first looked at, by whatever code. */
export function noteReads<Result>(stamps: Stamps, work: () => Result): Result {
  const readers = fs as unknown as Record<string, (...args: unknown[]) => unknown>;
  const originals = READERS.map((name) => readers[name]);
  // A module that loads meanwhile may keep one of our functions.
  let isNoting = true;
  READERS.forEach((name, index) => {
    readers[name] = Object.assign((...args: unknown[]) => {
      const file = isNoting && typeof args[0] === "string" && args[0] + (name === "readdirSync" ? "/" : "");
      if (file && !OWN_CACHES.test(file)) stamps[file] ??= stampOf(file);
      return originals[index](...args);
    }, originals[index]);
  });
  try {
    return work();
  } finally {
    isNoting = false;
    READERS.forEach((name, index) => (readers[name] = originals[index]));
  }
}
