import type { FileHints, HostAnswer, InlinerHost } from "../api";
import type { BuildRecord } from "../driver/cache/build-record";
import type { SavedResult, TransformResult } from "../driver/result";
import type { InlineOptions } from "../options/index";
import { HostSession } from "./session";

/** Asks the host where an import leads. */
export interface Resolver {
  (specifier: string, importer: string): Promise<HostAnswer>;
  /** The file that an import leads to, if that is sure without asking. */
  atOnce?(specifier: string, importer: string): string | undefined;
}

/**
 * The session of a host that resolves asynchronously, as bundlers do. The engine asks synchronously, so a new question
 * is left to its own guess and noted. A result holds only if it was made with no question open.
 */
export class AsyncSession extends HostSession {
  private answers = new Map<string, HostAnswer>();
  private open = new Map<string, { specifier: string; importer: string }>();
  private round?: Promise<void>;
  private atOnce: Resolver["atOnce"];
  private record?: BuildRecord;
  /** Present during a build. Its check of the record waits for the first file, when the host's resolver is ready. */
  private build?: { checked?: Promise<void> };

  constructor(options?: InlineOptions, host?: Omit<InlinerHost, "resolve">) {
    super(options, {
      reportsEdits: true,
      ...host,
      resolve: (specifier, importer) => this.answer(specifier, importer),
      owesAnswers: () => this.open.size > 0,
    });
  }

  /** Expands a file, following its imports as `resolver` does. */
  async compile(code: string, file: string, resolver: Resolver, hints?: FileHints): Promise<TransformResult> {
    this.atOnce = resolver.atOnce;
    for (;;) {
      if (this.build) await this.checkRecord(resolver);
      while (this.open.size > 0) await this.nextRound(resolver);
      const result = super.transform(code, file, hints);
      if (this.open.size === 0) return result;
    }
  }

  /**
   * As `invalidate()`, and until `endBuild` the session keeps a record for the next build. Builds that reach different
   * files need different names, or the host is asked about the imports of the other.
   */
  startBuild(name: string): void {
    this.invalidate();
    this.record ??= this.inliner.recordAs(name);
    this.build = {};
  }

  endBuild(): void {
    this.record?.close();
    this.build = undefined;
  }

  /** The result of a file as it is on the disk, if an earlier build has one that holds. It spares reading the file. */
  async recall(file: string, resolver: Resolver, hints: FileHints = {}): Promise<SavedResult | undefined> {
    if (!this.build) return undefined;
    this.atOnce = resolver.atOnce;
    await this.checkRecord(resolver);
    while (this.open.size > 0) await this.nextRound(resolver);
    const found = this.record!.find(file, hints);
    return this.open.size === 0 ? found : undefined;
  }

  /** The resolver may have answers that the engine cannot wait for. */
  override transform(): never {
    throw new TypeError("An AsyncSession expands files with compile().");
  }

  /** With no file it forgets the resolver's answers too, as it must when a file may have come or gone. */
  override invalidate(file?: string): void {
    // The record was checked against the files as they were.
    this.build = undefined;
    this.record?.abandon(file === undefined);
    if (file === undefined) [this.answers, this.open, this.atOnce] = [new Map(), new Map(), undefined];
    super.invalidate(file);
  }

  private checkRecord(resolver: Resolver): Promise<void> | undefined {
    if (!this.build) return undefined;
    return (this.build.checked ??= this.record!.open({
      resolve: (specifier, importer) => this.lookUp(specifier, importer),
      owesAnswers: () => this.open.size > 0,
      settle: async () => {
        while (this.open.size > 0) await this.nextRound(resolver);
      },
    }));
  }

  /** Files that compile at the same time share one round of questions. */
  private nextRound(resolver: Resolver): Promise<void> {
    return (this.round ??= this.ask(resolver).finally(() => (this.round = undefined)));
  }

  private answer(specifier: string, importer: string): HostAnswer {
    const answer = this.lookUp(specifier, importer);
    this.record?.noteAnswer(specifier, importer, answer);
    return answer;
  }

  private lookUp(specifier: string, importer: string): HostAnswer {
    const sure = this.atOnce?.(specifier, importer);
    if (sure !== undefined) return sure;
    const key = `${importer}\0${specifier}`;
    if (!this.answers.has(key)) this.open.set(key, { specifier, importer });
    return this.answers.get(key);
  }

  private async ask(resolver: Resolver): Promise<void> {
    // An answer that arrives after `invalidate()` goes to the maps that were dropped.
    const { answers, open } = this;
    const questions = [...open];
    // If the import is real, the host reports its failure by itself.
    const found = await Promise.all(
      questions.map(([, { specifier, importer }]) => resolver(specifier, importer).catch(() => undefined)),
    );
    questions.forEach(([key], index) => {
      answers.set(key, found[index]);
      open.delete(key);
    });
    for (const importer of new Set(questions.map(([, { importer }]) => importer))) super.invalidate(importer);
  }
}
