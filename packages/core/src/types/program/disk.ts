import fs from "node:fs";

/** The coarsest file systems keep times in ticks this long, so a second edit may leave them as they are. */
const TICK_MS = 2000;

/** Changes when a file is written, or when a folder gains or loses an entry. */
export function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return "missing";
    const age = Date.now() - stats.ctimeMs;
    const isFresh = Math.abs(age) < TICK_MS;
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${isFresh ? process.hrtime.bigint() : ""}`;
  } catch {
    return "missing";
  }
}

/** The texts of files, read again only when they have changed. A byte-order mark is kept, so that offsets agree. */
export class Disk {
  readonly #files = new Map<string, { stamp: string; text: string | undefined }>();

  read(file: string): string | undefined {
    const stamp = stampOf(file);
    let known = this.#files.get(file);
    if (known?.stamp !== stamp) this.#files.set(file, (known = { stamp, text: readOrSkip(file) }));
    return known.text;
  }

  /** Whether a file was written since it was read, be it with the same text. */
  isTouched(file: string): boolean {
    const known = this.#files.get(file);
    return known !== undefined && known.stamp !== stampOf(file);
  }
}

function readOrSkip(file: string): string | undefined {
  try {
    const bytes = fs.readFileSync(file);
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
  } catch {
    return undefined;
  }
}
