/** The text of a file as TypeScript reads it: UTF-8 or marked UTF-16, without the byte-order mark. */
export function decode(bytes: Buffer): string {
  const evenEnd = bytes.length & ~1;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2, evenEnd);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return Buffer.from(bytes.subarray(2, evenEnd)).swap16().toString("utf16le");
  }
  return withoutByteOrderMark(bytes.toString("utf8"));
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
