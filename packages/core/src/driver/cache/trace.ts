// The passes learn of other files only by asking a `ModuleView`. So a result holds for as long as the same questions get
// the same answers, whichever files were edited. A proxy notes them all, and so a new kind of question needs no code here.
//
//   ["resolveImport", [{ $source: 0 }, "./lib", "each"], '{"source":{"$source":1,"is":"9f2c…"},"name":"each"}']
import { Module } from "../../graph/scan/module";
import type { ModuleView } from "../../graph/view";

/** A member of the view, its arguments or `null` for a property, and the answer as JSON. */
export type Question = [member: string, args: unknown[] | null, answer: string];

type Members = Record<string, unknown>;

/** One transform's talk with its view. Sources are numbered as they come up, so a number means the same in a replay. */
export class Trace {
  /** The first is the file being compiled. */
  readonly sources: Module[];
  /** False once something was said that cannot be written down. */
  isComplete = true;
  private readonly numbers = new Map<Module, number>();
  private readonly asked = new Map<string, Question>();

  constructor(private readonly view: ModuleView) {
    this.sources = [view.source as Module];
    this.numbers.set(this.sources[0], 0);
  }

  get questions(): Question[] {
    return [...this.asked.values()];
  }

  /** The view, with every use noted. */
  recording(): ModuleView {
    return new Proxy(this.view, {
      get: (view, member: string) => {
        const value = (view as unknown as Members)[member];
        if (value === view.source) return value;
        if (typeof value !== "function") return this.note(member, null, value);
        return (...args: unknown[]) => {
          const known = this.sources.length;
          const written = args.map((arg) => this.write(arg));
          // A replay has only the sources that earlier answers gave.
          if (this.sources.length > known) this.isComplete = false;
          return this.note(member, written, value.apply(view, args));
        };
      },
    });
  }

  /** Asks again, up to the first other answer. The passes would have asked as much, so the view may serve them after. */
  replay(questions: readonly Question[]): boolean {
    const view = this.view as unknown as Members;
    return questions.every(([member, args, answer]) => {
      const now = args ? (view[member] as (...args: unknown[]) => unknown)(...args.map(this.read)) : view[member];
      return JSON.stringify(this.write(now)) === answer;
    });
  }

  private note<Answer>(member: string, args: unknown[] | null, answer: Answer): Answer {
    const question: Question = [member, args, JSON.stringify(this.write(answer))];
    this.asked.set(member + JSON.stringify(args) + question[2], question);
    return answer;
  }

  private write(value: unknown): unknown {
    if (value === undefined) return { $undefined: 0 };
    if (value === null || ["string", "number", "boolean"].includes(typeof value)) return value;
    if (value instanceof Module) return this.writeSource(value);
    if (Array.isArray(value)) return value.map((item) => this.write(item));
    if (value instanceof Set) {
      const items = [...value].map((item) => this.write(item));
      // The order of a set of names is that in which the build happened to meet their files.
      return { $set: items.sort() };
    }
    if (value instanceof Map) return { $map: this.write([...value]) };
    if (Object.getPrototypeOf(value) !== Object.prototype) this.isComplete = false;
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, this.write(field)]));
  }

  private writeSource(source: Module): object {
    const known = this.numbers.get(source);
    if (known !== undefined) return { $source: known };
    source.readWhole();
    this.numbers.set(source, this.sources.length);
    return { $source: this.sources.push(source) - 1, is: source.fingerprint };
  }

  private readonly read = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(this.read);
    if ("$source" in value) return this.sources[value.$source as number];
    if ("$undefined" in value) return undefined;
    if ("$set" in value) return new Set(this.read(value.$set) as unknown[]);
    if ("$map" in value) return new Map(this.read(value.$map) as [unknown, unknown][]);
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, this.read(field)]));
  };
}
