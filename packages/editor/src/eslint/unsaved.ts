import fs from "node:fs";
import { decode, withoutByteOrderMark } from "@inline-ts/core/internal";

function savedTextOf(file: string): string | undefined {
  try {
    return withoutByteOrderMark(decode(fs.readFileSync(file)));
  } catch {
    return undefined;
  }
}

/** ESLint shows a rule one file at a time. So a text that it was given stands for the file, until that is written. */
export class UnsavedTexts {
  private readonly files = new Map<string, { text: string; saved: string | undefined }>();

  /** Notes the text that is being linted, and tells whether `textOf` now answers differently. */
  note(file: string, text: string): boolean {
    const before = this.files.get(file)?.text;
    const saved = savedTextOf(file);
    if (text === saved) this.files.delete(file);
    else this.files.set(file, { text, saved });
    return this.files.get(file)?.text !== before;
  }

  textOf(file: string): string | undefined {
    const known = this.files.get(file);
    if (known && savedTextOf(file) !== known.saved) this.files.delete(file);
    return this.files.get(file)?.text;
  }
}
