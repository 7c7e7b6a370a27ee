import type TypeScript from "typescript";
import type { Diagnostic } from "./diagnostics/diagnostic";
import type { FileMeasurement } from "./measure/measurement";
import type { Options } from "./options";

/** What a build tool can lend to the engine. Everything has a default that works on the file system. */
export interface InlinerHost {
  /** Globs and relative paths start here. */
  cwd?: string;
  /** The text of a file, or `undefined` to read it from the disk. */
  readFile?(file: string): string | undefined;
  /** The file that an import names, `null` for one that is not to be followed, or `undefined` to resolve as usual. */
  resolve?(specifier: string, importer: string): string | null | undefined;
  /** The program that the host has already built. With it, the types of `outer.return` are checked too. */
  typescript?(): { ts: typeof TypeScript; program: TypeScript.Program };
  /** Whether to measure sizes although neither `report` nor `budget` asks for it. */
  measure?: boolean;
}

export interface FileHints {
  /** Whether the host treats the file as a module even if it has no `import` or `export`. */
  isModule?: boolean;
}

export interface SourceMap {
  version: 3;
  file?: string;
  names: string[];
  /** Absolute paths: the file itself, then the files whose bodies were pasted into it. */
  sources: string[];
  sourcesContent: (string | null)[];
  mappings: string;
}

export interface TransformResult {
  /** Source text in the language of the input. It is the input itself if nothing had to change. */
  code: string;
  /** `null` if nothing changed. */
  map: SourceMap | null;
  diagnostics: Diagnostic[];
  /** The other files on whose text the result depends. */
  dependencies: string[];
  /** Present if sizes were asked for. */
  measurement?: FileMeasurement;
}

export interface Inliner {
  readonly options: Options;
  /** Expands the inline calls of one file. Faults in the code come back as diagnostics and are never thrown. */
  transform(code: string, file: string, hints?: FileHints): TransformResult;
  /** Forgets what is cached about one file, or about all. */
  invalidate(file?: string): void;
}
