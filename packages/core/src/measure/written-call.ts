import type { InlinedCall } from "./measurement";

/** The call in the file's own code that brought this expansion along: the site itself, unless it came with a body. */
export function writtenCallOf(site: InlinedCall): InlinedCall {
  let written = site;
  while (written.inBodyOf) written = written.inBodyOf;
  return written;
}
