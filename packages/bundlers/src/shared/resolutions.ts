import type { HostAnswer } from "../../../core/src/graph/host";

/** What the engine is told about an import. */
export type Answer = HostAnswer;

/** Asks the bundler where an import leads. */
export type Resolver = (specifier: string, importer: string) => Promise<Answer>;

/** The bundler does not find it, as with an import of types alone. The engine may. */
export const UNRESOLVED: Answer = undefined;
/** It is not the plain text of a file, or not to be in the bundle. */
export const OPAQUE: Answer = null;
/** It stays an import of the bundle, so this build gives it no hidden exports. */
export const EXTERNAL: Answer = { external: true };
/** Its source runs without passing through plugins. */
export const SEALED: Answer = { sealed: true };

/**
 * Bridges an engine that asks synchronously and a bundler that answers later. A new question is left to the engine's
 * own guess and noted. A result holds only if it was made with no question open.
 */
export class Resolutions {
  private readonly answers = new Map<string, Answer>();
  private readonly open = new Map<string, { specifier: string; importer: string }>();
  private round?: Promise<void>;

  /** `onAnswered` is told each importer whose guesses have been replaced. */
  constructor(private readonly onAnswered: (importer: string) => void) {}

  get hasOpenQuestions(): boolean {
    return this.open.size > 0;
  }

  answer(specifier: string, importer: string): Answer {
    const key = `${importer}\0${specifier}`;
    if (!this.answers.has(key)) this.open.set(key, { specifier, importer });
    return this.answers.get(key);
  }

  /** Puts the open questions to the bundler, or waits for the caller that is doing so. */
  settle(resolver: Resolver): Promise<void> {
    return (this.round ??= this.ask(resolver).finally(() => (this.round = undefined)));
  }

  private async ask(resolver: Resolver): Promise<void> {
    const questions = [...this.open];
    // If the import is real, the bundler reports its failure by itself.
    const answers = await Promise.all(
      questions.map(([, { specifier, importer }]) => resolver(specifier, importer).catch(() => UNRESOLVED)),
    );
    questions.forEach(([key], index) => {
      this.answers.set(key, answers[index]);
      this.open.delete(key);
    });
    for (const importer of new Set(questions.map(([, { importer }]) => importer))) this.onAnswered(importer);
  }
}
