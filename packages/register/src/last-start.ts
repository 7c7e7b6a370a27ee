// Even with every result in its cache, the engine takes as long to load and to check them as Node takes to start. So a
// program's last start is kept whole: its outputs, with every path and every import that the engine looked at. While none
// of those has changed, the engine does not load.
import fs from "node:fs";
import path from "node:path";
import type { HostAnswer } from "@inline-ts/core";
import { resolvers, type Loading } from "./resolver";
import { noteReads, stampsHold, type Stamps } from "./stamps";

/** What the engine made of one file. */
export interface Outcome {
  /** The text that it was given. Absent if the options leave the file alone. */
  input?: string;
  /** Absent if nothing changed. */
  output?: string;
  dependencies: string[];
  /** Whether it has warnings or sizes, which only the engine reports. */
  isReported?: boolean;
}

type Question = [loading: Loading, specifier: string, importer: string, answer: string];

interface Start {
  settings: string;
  stamps: Stamps;
  /** In the order of asking, since a hook that is registered later may change the answers. */
  questions: Question[];
  /** `asked` is how many questions came before an outcome was made. */
  outcomes: Record<string, Outcome & { asked: number }>;
}

/** A module that loads later than this after the last check of the stamps gets another. */
const RECHECK_MS = 1000;
const SAVE_AFTER_MS = 500;

const settings = JSON.stringify([
  ...[process.version, process.execArgv, process.cwd(), __dirname],
  Object.entries(process.env).filter(([name]) => /^(?:INLINE_TS_|NODE_OPTIONS$)/.test(name)),
]);

const emptyStart = (): Start => ({ settings, stamps: {}, questions: [], outcomes: {} });
const textOf = (answer: HostAnswer): string => String(JSON.stringify(answer));

/** In the nearest `node_modules`, as the engine's cache is. */
function fileFor(folder: string): string | undefined {
  const name = encodeURIComponent(process.argv[1] ?? "").slice(-200);
  const modules = path.join(folder, "node_modules");
  if (fs.existsSync(modules)) return path.join(modules, ".cache/inline-ts-register", `${name}.json`);
  return path.dirname(folder) === folder ? undefined : fileFor(path.dirname(folder));
}

export class LastStart {
  /** The engine's own cache may be off or elsewhere, or its passes may be watched. */
  isOff = ["CACHE", "DEBUG", "DUMP", "SKIP"].some((name) => process.env[`INLINE_TS_${name}`]);
  private readonly file = fileFor(process.cwd());
  private start = this.read();
  private readonly noted = new Set<string>();
  private confirmed = 0;
  private checkedAt = -Infinity;
  /** An engine that has started remembers what it has read, so its later outcomes rest on all of `start`. */
  private hasEngine = false;
  private timer?: NodeJS.Timeout;

  /** The outcome that a file had, if it still holds. */
  find(key: string, read: () => string): Outcome | undefined {
    if (this.isOff || this.hasEngine) return undefined;
    const outcome = this.start.outcomes[key];
    if (!this.holdsUpTo(outcome?.input === undefined ? 0 : outcome.asked)) {
      [this.start, this.confirmed] = [emptyStart(), 0];
      return undefined;
    }
    return outcome?.input === undefined || outcome.input === read() ? outcome : undefined;
  }

  /** Runs the engine, and keeps the outcome. The engine must resolve through `resolve`. */
  fill(key: string, expand: () => Outcome): Outcome {
    const { stamps, outcomes, questions } = this.start;
    if (!this.hasEngine) for (const question of questions) this.noted.add(String(question));
    this.hasEngine = true;
    const outcome = noteReads(stamps, expand);
    if (outcome.isReported) return outcome;
    outcomes[key] = { ...outcome, asked: questions.length };
    if (!this.timer) process.once("exit", () => this.save());
    // A server is usually killed, and sees no exit.
    (this.timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS).unref()).refresh();
    return outcome;
  }

  resolve(loading: Loading, specifier: string, importer: string): HostAnswer {
    const answer = resolvers[loading](specifier, importer);
    const question: Question = [loading, specifier, importer, textOf(answer)];
    if (!this.noted.has(String(question))) this.start.questions.push(question);
    this.noted.add(String(question));
    return answer;
  }

  private holdsUpTo(asked: number): boolean {
    if (performance.now() - this.checkedAt > RECHECK_MS) {
      if (!stampsHold(this.start.stamps)) return false;
      this.checkedAt = performance.now();
    }
    for (; this.confirmed < asked; this.confirmed++) {
      const [loading, specifier, importer, answer] = this.start.questions[this.confirmed];
      if (textOf(resolvers[loading](specifier, importer)) !== answer) return false;
    }
    return true;
  }

  private read(): Start {
    try {
      const start = JSON.parse(fs.readFileSync(this.file!, "utf8")) as Start;
      return start.settings === settings && start.stamps && start.questions && start.outcomes ? start : emptyStart();
    } catch {
      return emptyStart();
    }
  }

  private save(): void {
    if (this.isOff || !this.file) return;
    const draft = `${this.file}.${process.pid}`;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.writeFileSync(draft, JSON.stringify(this.start));
      fs.renameSync(draft, this.file);
    } catch {
      // The next start asks the engine.
    }
  }
}
