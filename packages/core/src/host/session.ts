import fs from "node:fs";
import type { FileHints, InlinerHost } from "../api";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { createRepeatFilter, type RepeatFilter } from "../diagnostics/repeats";
import type { SourceText } from "../diagnostics/span";
import { createEngine, type Engine } from "../driver/inliner";
import type { Inliner, TransformResult } from "../driver/result";
import { createFileFilter, isInstalled, type FileFilter } from "../files/file-filter";
import type * as Library from "../graph/library/write";
import { readOptions, type InlineOptions, type Options } from "../options/index";
import type * as Finish from "../report/finish";
import type { FileResult } from "../report/report";
import { formatDiagnostics } from "./print";
import { Disk } from "../files/disk";
import { isListedFile } from "../files/listed";
import { Packages } from "../files/packages";

/** The disk cache is on by default, unless the host's files are in memory or `INLINE_TS_CACHE=0` says otherwise. */
function withCache(options: Options, host: InlinerHost): Options {
  const isInMemory = host.readFile && !host.typescript;
  return { cache: !isInMemory && !/^(?:0|false)$/i.test(process.env.INLINE_TS_CACHE?.trim() ?? ""), ...options };
}

/** The engine for one build and its rebuilds. Every host compiles through one. */
export class HostSession implements Inliner {
  readonly options: Options;
  /** Globs and relative paths start here. */
  readonly root: string;
  /** Leaves out the warnings whose cause another file has warned of. */
  readonly withoutRepeats: RepeatFilter = createRepeatFilter();
  protected readonly inliner: Engine;
  private filter?: FileFilter;
  /** Present if the host bundles the files of listed packages. */
  private readonly packages?: Packages;

  constructor(options?: InlineOptions, host: InlinerHost = {}) {
    this.inliner = createEngine(withCache(readOptions(options), host), host);
    this.options = this.inliner.options;
    this.root = host.cwd ?? process.cwd();
    if (host.bundlesPackages && this.options.packages) this.packages = new Packages(new Disk(host), this.root);
  }

  /** Whether `finish` needs the result of every file, the untouched ones too. */
  get measures(): boolean {
    return Boolean(this.options.report || this.options.budget);
  }

  /** Whether the options let the file at an absolute path be compiled. */
  includes(file: string): boolean {
    if (this.packages && isListedFile(file, Object.keys(this.options.packages!), this.packages, this.root)) return true;
    const filter = (this.filter ??= createFileFilter(this.options, this.root));
    // A host that preserves links knows a workspace's package by its path in `node_modules`.
    return (
      filter(file) || (isInstalled(file, this.root) && fs.existsSync(file) && filter(fs.realpathSync.native(file)))
    );
  }

  transform(code: string, file: string, hints?: FileHints): TransformResult {
    return this.inliner.transform(code, file, hints);
  }

  invalidate(file?: string): void {
    this.inliner.invalidate(file);
  }

  /** The text of the errors and warnings among `diagnostics`, with paths from the root. */
  format(...diagnostics: Diagnostic[]): string {
    return formatDiagnostics(diagnostics, this.root);
  }

  /** For the option `library`: the file to write beside the JavaScript that `source` became, if it needs one. */
  sidecarOf(source: SourceText, output: SourceText): SourceText | undefined {
    const { createSidecar } = require("../graph/library/write") as typeof Library;
    return createSidecar(source, output, this.options, this.root);
  }

  /** Ends a build: writes the report, and gives `budget-exceeded` if it is due. Throws `OptionsError` if it cannot write. */
  finish(results: Iterable<[file: string, result: FileResult]>): Diagnostic[] {
    if (!this.measures) return [];
    return (require("../report/finish") as typeof Finish).finishReport(results, this.options, this.root);
  }
}
