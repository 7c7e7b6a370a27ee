import { createHash } from "node:crypto";

/** A name that stands for `content`. It has 48 bits of a hash, since two contents with one name would miscompile. */
export function digestName(stem: string, content: string): string {
  const digest = createHash("sha256").update(content).digest().readUIntBE(0, 6).toString(36);
  return `${stem.replace(/[^\w$]/g, "").slice(0, 40)}_${digest}`;
}
