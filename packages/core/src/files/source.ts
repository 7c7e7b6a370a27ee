import type { SourceText } from "../diagnostics/span";

/** What the options make of a file of a package that was not built with inline-ts. */
export interface PackageFacts {
  /** Whether the option `packages` names its package. */
  isListed: boolean;
  /** Whether this build gives it marks and hidden exports. */
  isLinked: boolean;
  /** Those that are listed, such as `Ok.map`. */
  methods: string[];
  /** The names of the methods that may be inline. */
  methodNames: string[];
}

/**
 * One version of one module. The same object comes back for as long as the text is the same, so others cache by it.
 * For a module of a library, `file` ends as the original source did and `text` is that source.
 */
export interface Source extends SourceText {
  /** A few letters and digits that tell this module from others: the same on every machine, after edits, and once published. */
  readonly id: string;
  /** Whether the extension or the nearest package.json makes it an ES module. */
  readonly inModulePackage: boolean;
  readonly fromLibrary: boolean;
  readonly package?: PackageFacts;
  /** Whether it is being typed, so that a line that does not parse is stepped over. */
  readonly isDraft?: boolean;
  /** The version of its library's data, which says what the library's build put into its JavaScript. */
  readonly libraryFormat: number | undefined;
  /** Whether it is of a library that was built as CommonJS, whatever its source was. */
  readonly isBuiltAsCommonJs: boolean;
}
