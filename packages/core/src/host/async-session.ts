import type { FileHints, HostAnswer, InlinerHost } from "../api";
import type { TransformResult } from "../driver/result";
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
      // Files that compile at the same time share one round of questions.
      while (this.open.size > 0) await (this.round ??= this.ask(resolver).finally(() => (this.round = undefined)));
      const result = super.transform(code, file, hints);
      if (this.open.size === 0) return result;
    }
  }

  /** The resolver may have answers that the engine cannot wait for. */
  override transform(): never {
    throw new TypeError("An AsyncSession expands files with compile().");
  }

  /** With no file it forgets the resolver's answers too, as it must when a file may have come or gone. */
  override invalidate(file?: string): void {
    if (file === undefined) [this.answers, this.open, this.atOnce] = [new Map(), new Map(), undefined];
    super.invalidate(file);
  }

  private answer(specifier: string, importer: string): HostAnswer {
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
    for (const importer of new Set(questions.map(([, { importer }]) => importer))) this.invalidate(importer);
  }
}
