import type { Problem } from "../diagnostics/diagnostic";
import type { Source } from "../files/source";

export type { Source };

/** Where an export is declared, at the end of all re-exports. */
export interface ExportOrigin {
  source: Source;
  /** The name under which `source` exports its own declaration, or `"*"` for its namespace object. */
  name: string;
  /** Whether we compile every module on the way, so that each of them passes on the hidden exports. */
  forwardsHiddenExports: boolean;
  /** Whether an `export default name` is on the way, so that even a hoisted function is not there from the start. */
  isLate?: boolean;
  /** A file that may take the place of a barrel on the way: see `platformVariantOf`. */
  variant?: string;
}

export type ResolvedExport = ExportOrigin | { marker: string } | undefined;

/** How the option `packages` takes a function. */
export type Listed = "by name" | "if small";

/** An import for the file being compiled. `loadedBy` is one of its imports that loads the module anyway. */
export interface ImportWay {
  specifier: string;
  name: string;
  loadedBy: string;
}

/** The other modules as one transform sees them. It records every file that an answer depended on. */
export interface ModuleView {
  /** The file being compiled. */
  readonly source: Source;

  /** False if the file is left alone whatever it holds: by the options, in `node_modules`, or as built output. */
  readonly isIncluded: boolean;

  /**
   * Decides from text scans, with no parsing. False only if the file is left alone by the options, or has no tag, imports
   * no marker, imports or re-exports nothing that may be an inline function (or a namespace with one), and mentions no
   * name of `inlineMemberNames`.
   */
  mayNeedWork(): boolean;

  /** Whether scans find a near miss of a tag, or a namespace object that may have hidden exports. */
  mayNeedWarning(): boolean;

  /**
   * Resolves `import { name } from specifier`, written in `from`, through every kind of re-export. `name` may be
   * `"default"` or `"*"`. Gives `undefined` if it does not resolve, if we do not compile the origin, or if the origin
   * is not a namespace and its text has no `@inline`. A marker, also a re-exported one, gives `{ marker: name }`,
   * and their namespace `{ marker: "*" }`.
   */
  resolveImport(from: Source, specifier: string, name: string): ResolvedExport;

  /** As `resolveImport`, for an export of a module at hand. */
  exportOf(source: Source, name: string): ResolvedExport;

  /**
   * The module that an import leads to, if we may read bodies from it, in any package too. With `ifMarked`, only if that
   * export may lead to a tag or a listed package.
   */
  entryOf(from: Source, specifier: string, ifMarked?: string): Source | undefined;

  /**
   * As `exportOf`, for an origin that may have no tag, or be in a package. Unless `isAsked`, it gives `undefined` where
   * scans show that the export leads to neither a tag nor a listed package.
   */
  declarationOf(source: Source, name: string, isAsked: boolean): ExportOrigin | undefined;

  /** Whether the build takes a package's module into its bundle. */
  isBundled(target: Source): boolean;

  listingOf(origin: ExportOrigin): Listed | undefined;

  /** How the file being compiled can import an export of any module, with no change in what loads when. */
  importOfExport(source: Source, name: string, isHidden?: boolean): ImportWay | undefined;

  /** The modules that `from` imports at any depth which may have an inline member of this name. */
  modulesWithMember(from: Source, name: string): Source[];

  /** Where an export of `source` is declared, if it is a namespace object or its module has a `const enum`. */
  enumExportOf(source: Source, name: string): ExportOrigin | undefined;

  /** The module that an import names, if it is compiled with hidden exports, by this build or as a library. */
  resolve(from: Source, specifier: string): Source | undefined;
  /** Whether an import may lead to a module with an `@inline`, or to one that passes on its exports. A `false` is sure. */
  mayLeadToTagged(from: Source, specifier: string): boolean;

  /** All that a module exports, through `export *` too. */
  exportedNames(source: Source): string[];

  /** The names of the inline members that are looked for in `from`: see `members.ts`. May hold too many. */
  inlineMemberNames(from: Source): ReadonlySet<string>;

  /** The module at a path that the type checker named. A library's `.d.ts` gives the library's source. */
  sourceAt(file: string): Source | undefined;

  /**
   * How the file being compiled can import `target`, in the style of its other imports. `loadedBy` is an import of
   * the file that loads `target` anyway, so that one more after it changes no order.
   */
  importOf(target: Source): { specifier: string; loadedBy: string | undefined } | undefined;

  /** Whether an import of the file being compiled may go once it has no bindings: a library with no side effects. */
  isDroppable(specifier: string): boolean;

  /** Whether the `sideEffects` of its package lets a bundler drop `target` when none of its exports is used. */
  isShakeable(target: Source): boolean;

  /** Whether the host sends an import elsewhere that leads the type checker to `target`, so that types may mislead. */
  isSwappedOut(target: Source): boolean;

  /** The name of a file that a bundler may take for `target`, such as `pad.ios.ts`, if the host does not say which. */
  platformVariantOf(target: Source): string | undefined;

  /** Whether `target` imports the file being compiled, at any depth, and so may be half loaded when that file runs. */
  importsBack(target: Source): boolean;

  /** Whether the file being compiled imports itself, at any depth, so that its functions may run before it does. */
  isInCycle(): boolean;

  /** Whether a package is in a `node_modules` above the file being compiled. */
  isInstalled(name: string): boolean;

  /** Whether the file's tsconfig has `for…of` and array patterns compiled to reads by index. */
  iteratesByIndex(): boolean;

  dependOn(file: string): void;
  dependencies(): string[];

  /** What went wrong while reading other modules, such as `library-not-usable`. */
  problems(): Problem[];
}
