// A file that could not be compiled lacks the hidden exports that other files read, and CommonJS would give them
// `undefined`. So where a host emits it in spite of the error, it throws as it loads.
import { encode } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../api";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { SourceText } from "../diagnostics/span";
import { ranWithError } from "../diagnostics/texts/input";

/** A byte-order mark and a `#!` line must stay first. */
const HEAD = /^\uFEFF?(?:#!.*(?:\r\n|[\n\r\u2028\u2029]))?/;

/** The file's text after a `throw`. The map has only that statement, at the error, since nothing else runs. */
export function failedFile({ file, text }: SourceText, error: Diagnostic): { code: string; map(): SourceMap } {
  const [head] = HEAD.exec(text)!;
  const linesBefore = head.includes("#!") ? [[]] : [];
  return {
    // The file may declare an `Error` of its own.
    code: `${head}throw new globalThis.Error(${JSON.stringify(ranWithError(error))}); ${text.slice(head.length)}`,
    map: () => ({
      version: 3,
      names: [],
      sources: [file],
      sourcesContent: [text],
      mappings: encode([...linesBefore, [[0, 0, error.line - 1, error.column - 1]]]),
    }),
  };
}
