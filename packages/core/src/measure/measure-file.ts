import { gzipSync } from "node:zlib";
import type { SourceText } from "../diagnostics/span";
import type { ExpansionRecord, FileMeasurement } from "./measurement";

/** Measures one file before and after. `record` is absent for a file that the engine left alone. */
export function measureFile(source: SourceText, output: string, _record: ExpansionRecord | undefined): FileMeasurement {
  return {
    file: source.file,
    bytesBefore: Buffer.byteLength(source.text),
    bytesAfter: Buffer.byteLength(output),
    gzipBefore: gzipSync(source.text).length,
    gzipAfter: gzipSync(output).length,
    calls: [],
    other: [],
    kept: [],
  };
}
