import type * as Crypto from "node:crypto";

let crypto: typeof Crypto | undefined;

/** 128 bits of a hash, which stand for `content` in caches. */
export function fingerprint(content: string | Buffer): string {
  return (crypto ??= require("node:crypto") as typeof Crypto).hash("sha256", content).slice(0, 32);
}
