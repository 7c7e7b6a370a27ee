import type * as Crypto from "node:crypto";

/** In hexadecimal. Node's crypto is slow to load, and most files need no hash. */
export function sha256(content: string): string {
  return (require("node:crypto") as typeof Crypto).createHash("sha256").update(content).digest("hex");
}

/** A name that stands for `content`. It has 48 bits of a hash, since two contents with one name would miscompile. */
export function digestName(stem: string, content: string): string {
  const digest = parseInt(sha256(content).slice(0, 12), 16).toString(36);
  return `${stem.replace(/[^\w$]/g, "").slice(0, 40)}_${digest}`;
}
