// What a host and the engine tell each other. It imports nothing of ours, so every layer may use it.
import type TypeScript from "typescript";

/**
 * Where an import leads: to a file, `null` if it is not to be followed, or `undefined` to let the engine resolve it.
 * `external` leaves the import to Node at run time: it is followed only into a library. `sealed` says that the source
 * runs as it is written, so that its bodies may be pasted, though it has no hidden exports.
 */
export type HostAnswer = string | null | undefined | { external: true } | { sealed: true };

/** What a build tool can provide to the engine. Everything has a default that works on the file system. */
export interface InlinerHost {
  /** Globs and relative paths start here. */
  cwd?: string;
  /** The text of a file, or `undefined` to read it from the disk. */
  readFile?(file: string): string | undefined;
  /** Where an import leads, if the tool has its own idea of that, as with aliases. */
  resolve?(specifier: string, importer: string): HostAnswer;
  /** The specifier that a later step puts in the place of an import's, which the engine then resolves. */
  rewrite?(specifier: string, importer: string): string | undefined;
  /** Whether the build compiles a file, and so gives it hidden exports. The default is that it does. */
  compiles?(file: string): boolean;
  /** Whether the host bundles the files of packages, and hands the engine those that its session `includes`. */
  bundlesPackages?: boolean;
  /** Whether the host makes a new engine after every edit, so that no file need be looked at twice. */
  isFrozen?: boolean;
  /** Whether the host calls `invalidate` after every edit, so that the engine need not look for edits itself. */
  reportsEdits?: boolean;
  /** For `AsyncSession`: whether `resolve` owes answers. The host then drops the result, so nothing is compiled. */
  owesAnswers?(): boolean;
  /** The program that the host has already built. With it, the types of `outer.return` are checked too. */
  typescript?(): { ts: typeof TypeScript; program: TypeScript.Program };
  /** Whether to measure sizes although neither `report` nor `budget` asks for it. */
  measure?: boolean;
  /** For `EditorSession`: half-typed lines are stepped over, and diagnostics stay apart and have their fixes. */
  isEditor?: boolean;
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

/** A language of types. */
export type Dialect = "typescript" | "flow";

/** The markup of the Vue or Svelte component whose scripts a text holds. */
export interface Template {
  framework: "vue" | "svelte";
  /** All the names that it may use. */
  names: string[];
  /** The name that each of its calls starts with, and the offset of that name in the component. */
  calls: { name: string; start: number }[];
}

/** What the host knows about a file beyond its text. */
export interface FileHints {
  /** The language in which the host reads all JavaScript files, so that `f<T>(x)` is a call in them. */
  dialect?: Dialect;
  /** Whether every line is to keep its number, for a tool that counts lines and reads no map. */
  keepsLines?: boolean;
  /** Whether istanbul will count the file's branches, and so must be told which ones are generated. */
  countsCoverage?: boolean;
  /** Whether the host treats the file as a module even if it has no `import` or `export`. */
  isModule?: boolean;
  /** `false` spares the work on a source map, so that `map` is `null`. */
  needsMap?: boolean;
  /**
   * `false` spares the work on `dependencies`, so that it is empty. `"if-changed"` does so for a file that comes back
   * as it was, with no diagnostic.
   */
  needsDependencies?: boolean | "if-changed";
  /** `true` gives a `measurement` of this file, if it may need work, though nothing else asks for sizes. */
  needsMeasurement?: boolean;
  /** What the host knows of the compilers that run next. */
  later?: LaterCompilers;
  /** Says that the text is the scripts of a component. No other file inlines from those. */
  template?: Template;
}

/** A source map from the expanded text back to the files as they were written. */
export interface SourceMap {
  version: 3;
  file?: string;
  names: string[];
  /** Absolute paths: the file itself, then the files whose bodies were pasted into it, and a name for its helpers. */
  sources: string[];
  sourcesContent: (string | null)[];
  mappings: string;
  /** The index of the helpers, if there are any. */
  ignoreList?: number[];
}
