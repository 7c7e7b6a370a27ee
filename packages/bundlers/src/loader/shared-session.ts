import { isDeepStrictEqual } from "node:util";
import {
  HostSession,
  type FileHints,
  type HostAnswer,
  type InlineOptions,
  type Resolver,
  type TransformResult,
} from "@inline-ts/core";
import { memo } from "@inline-ts/core/internal";

/** By importer, then by specifier. */
type Answers = Map<string, Map<string, HostAnswer>>;
type Question = [importer: string, specifier: string];

const answersOf = (answers: Answers, importer: string): Map<string, HostAnswer> =>
  memo(answers, importer, () => new Map());

/**
 * The session of a loader. A loader is not told when a build starts, and one process serves the browser's modules and
 * the server's, which resolve differently. So an earlier answer is only a guess: each module asks again about the
 * imports that its result depends on. That also tells the host's cache of them.
 */
export class SharedSession extends HostSession {
  private readonly known: Answers = new Map();
  private open: Question[] = [];

  constructor(options: InlineOptions, cwd: string) {
    super(options, { cwd, resolve: (specifier, importer) => this.answer(specifier, importer) });
  }

  async compile(code: string, file: string, resolver: Resolver, hints: FileHints): Promise<TransformResult> {
    const confirmed: Answers = new Map();
    let result: TransformResult | undefined;
    for (;;) {
      // Other modules have had their turn while this one waited, so its own answers go back in first.
      if (this.adopt(confirmed) || !result) result = this.transform(code, file, hints);
      const guesses = [file, ...result.dependencies].flatMap((importer) =>
        [...(this.known.get(importer)?.keys() ?? [])].map((specifier): Question => [importer, specifier]),
      );
      const questions = [...this.open.splice(0), ...guesses].filter(([importer, specifier]) => {
        const answers = answersOf(confirmed, importer);
        return !answers.has(specifier) && answers.set(specifier, undefined);
      });
      if (questions.length === 0) return result;
      const used = questions.map(([importer, specifier]) => this.known.get(importer)?.get(specifier));
      // If the import is real, the host reports its failure by itself.
      const found = await Promise.all(questions.map(([from, name]) => resolver(name, from).catch(() => undefined)));
      questions.forEach(([importer, specifier], index) => confirmed.get(importer)!.set(specifier, found[index]));
      if (!isDeepStrictEqual(used, found)) result = undefined;
    }
  }

  private answer(specifier: string, importer: string): HostAnswer {
    const answers = answersOf(this.known, importer);
    if (!answers.has(specifier)) {
      answers.set(specifier, undefined);
      this.open.push([importer, specifier]);
    }
    return answers.get(specifier);
  }

  /** Tells whether any answer is news. */
  private adopt(confirmed: Answers): boolean {
    const changed = new Set<string>();
    for (const [importer, answers] of confirmed) {
      const known = answersOf(this.known, importer);
      for (const [specifier, answer] of answers) {
        if (!isDeepStrictEqual(known.get(specifier), answer)) changed.add(importer);
        known.set(specifier, answer);
      }
    }
    for (const importer of changed) this.invalidate(importer);
    return changed.size > 0;
  }
}
