import type { FileHints, SourceMap } from "../api";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { FileMeasurement } from "../measure/measurement";
import type { Options } from "../options/index";

/** One file after expansion. */
export interface TransformResult {
  /** Source text in the language of the input. It is the input itself if nothing had to change. */
  code: string;
  /** `null` if nothing changed, or if the hints say that none is needed. */
  map: SourceMap | null;
  /** All of the file's, in every severity but off. What an error kept from being compiled throws when `code` runs. */
  diagnostics: Diagnostic[];
  /** The other files on whose text the result depends. */
  dependencies: string[];
  /** Present if sizes were asked for. */
  measurement?: FileMeasurement;
}

/** The result of a file as it is on the disk. It has no `code` if nothing had to change. */
export type SavedResult = Omit<TransformResult, "code"> & { code: string | undefined };

/** The engine, as `createInliner` gives it. */
export interface Inliner {
  /** The options, checked and with their defaults. */
  readonly options: Options;
  /** Expands the inline calls of one file. Faults in the code come back as diagnostics and are never thrown. */
  transform(code: string, file: string, hints?: FileHints): TransformResult;
  /** Forgets what is cached about one file, or about all. */
  invalidate(file?: string): void;
}
