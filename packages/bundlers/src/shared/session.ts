import path from "node:path";
import {
  createInliner,
  createRepeatFilter,
  formatDiagnostic,
  type Diagnostic,
  type InlineOptions,
  type Inliner,
  type RepeatFilter,
  type TransformResult,
} from "../../../core/src";
import { createFileFilter, isInstalled, type FileFilter } from "../../../core/src/files/file-filter";
import { createReporter, type FileResult } from "../../../report/src";
import { realPathOf } from "./module-id";
import { Resolutions, type Resolver } from "./resolutions";

/** The engine, for one build and its rebuilds. */
export class BundlerSession {
  /** Whether the options let a file be compiled. */
  readonly includes: FileFilter;
  /** Leaves out the warnings whose cause another file has warned of. */
  readonly withoutRepeats: RepeatFilter = createRepeatFilter();
  private readonly inliner: Inliner;
  private resolutions = this.createResolutions();

  constructor(
    options: InlineOptions,
    private readonly root: string,
  ) {
    this.inliner = createInliner(options, {
      cwd: root,
      resolve: (specifier, importer) => this.resolutions.answer(specifier, importer) as string,
    });
    const includes = createFileFilter(this.inliner.options, root);
    // A bundler that preserves links knows a workspace's package by its path in `node_modules`.
    this.includes = (file) => includes(file) || (isInstalled(file, root) && includes(realPathOf(file)));
  }

  /** Whether the end of the build needs every file's result. */
  get measures(): boolean {
    return Boolean(this.inliner.options.report || this.inliner.options.budget);
  }

  /** Expands a file, following its imports as `resolver` does. */
  async compile(code: string, file: string, resolver: Resolver): Promise<TransformResult> {
    for (;;) {
      while (this.resolutions.hasOpenQuestions) await this.resolutions.settle(resolver);
      const result = this.inliner.transform(code, file);
      if (!this.resolutions.hasOpenQuestions) return result;
    }
  }

  /** Takes note of an edit that moves no import. */
  invalidate(file: string): void {
    this.inliner.invalidate(file);
  }

  /** Starts a rebuild, before which any file may have come, gone or changed. */
  restart(): void {
    this.resolutions = this.createResolutions();
    this.inliner.invalidate();
  }

  /** Writes the report on the files of a finished build, and gives `budget-exceeded` if it is due. */
  finish(results: Iterable<[string, FileResult]>): Diagnostic[] {
    const reporter = createReporter(this.inliner.options, { cwd: this.root });
    for (const [file, result] of results) reporter.add(file, result);
    return reporter.finish();
  }

  /** The whole text of a diagnostic, with paths from the project's root. */
  format(diagnostic: Diagnostic): string {
    return formatDiagnostic(diagnostic, (file) => path.relative(this.root, file));
  }

  private createResolutions(): Resolutions {
    return new Resolutions((importer) => this.inliner.invalidate(importer));
  }
}
