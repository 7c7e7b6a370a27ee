import type TypeScript from "typescript";
import type { Diagnostic } from "./diagnostics/diagnostic";
import type { FileMeasurement } from "./measure/measurement";
import type { Options } from "./options/index";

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
  /** For tests of the engine: sees the working tree, a Babel `Program`, after each pass. */
  inspect?(pass: string, program: object): void;
}

/** What the compilers after this one will do to a file. */
export interface LaterCompilers {
  /** Whether React Compiler runs. It is also taken to run wherever it is installed. */
  reactCompiler?: boolean;
  /** Whether `for…of` becomes a loop over indexes. The tsconfig may say so too. */
  indexesLoops?: boolean;
  /** Whether array patterns become reads by index. The tsconfig may say so too. */
  indexesPatterns?: boolean;
}

/** What the host knows about a file beyond its text. */
export interface FileHints {
  /** Whether the host treats the file as a module even if it has no `import` or `export`. */
  isModule?: boolean;
  /** `false` spares the work on a source map, so that `map` is `null`. */
  needsMap?: boolean;
  /** `false` spares the work on `dependencies`, so that it is empty. */
  needsDependencies?: boolean;
  /** What the host knows of the compilers that run next. */
  later?: LaterCompilers;
}

/** A source map from the expanded text back to the files as they were written. */
export interface SourceMap {
  version: 3;
  file?: string;
  names: string[];
  /** Absolute paths: the file itself, then the files whose bodies were pasted into it. */
  sources: string[];
  sourcesContent: (string | null)[];
  mappings: string;
}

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

/** The engine, as `createInliner` gives it. */
export interface Inliner {
  /** The options, checked and with their defaults. */
  readonly options: Options;
  /** Expands the inline calls of one file. Faults in the code come back as diagnostics and are never thrown. */
  transform(code: string, file: string, hints?: FileHints): TransformResult;
  /** Forgets what is cached about one file, or about all. */
  invalidate(file?: string): void;
}
