// The results of a whole build, with every path and every answer of the host that any of them was made from. While all
// those hold, a result costs a look-up: no file is read, scanned or resolved. If one does not, the record starts empty,
// and each file is left to `ResultCache`.
import type { FileHints, HostAnswer, SourceMap } from "../../api";
import { fingerprint } from "../../base/fingerprint";
import { copyOf } from "../../base/json";
import { memo } from "../../base/memo";
import { Disk } from "../../files/disk";
import type { ModuleGraph } from "../../graph/index";
import type { Module } from "../../graph/scan/module";
import { outlineOf } from "../../graph/scan/outline";
import type { Verdicts } from "../../types/inputs/index";
import type { SavedResult, TransformResult } from "../result";
import { afterEdit, isUnchanged, type Input } from "./inputs";
import type { Basis, ResultCache } from "./results";

interface Output extends Partial<Omit<TransformResult, "map">>, Basis {
  /** Its place in the list of hints. */
  hints: number;
  /** `true` stands for the text of the file that is named as the source. */
  map?: Omit<SourceMap, "sourcesContent"> & { sourcesContent: (string | true | null)[] };
}

interface Stored {
  inputs: [file: string, Input][];
  answers: [importer: string, [specifier: string, answer?: HostAnswer][]][];
  hints: string[];
  outputs: [file: string, Output][];
}

/** How the record asks the host. `owesAnswers` is as in `InlinerHost`, and `settle` waits for those answers. */
export interface Asking {
  resolve(specifier: string, importer: string): HostAnswer;
  owesAnswers(): boolean;
  settle(): Promise<void>;
}

export class BuildRecord {
  private inputs = new Map<string, Input>();
  private answers = new Map<string, Map<string, HostAnswer>>();
  /** The answers that the graph has had since it last started anew. */
  private asked = new Map<string, Map<string, HostAnswer>>();
  private hints: string[] = [];
  private outputs = new Map<string, Output>();
  /** The disk's revision when the inputs were found to hold. Absent between builds. */
  private revision: number | undefined;
  private verdicts: Verdicts = new Map();
  private isFirstBuild = true;
  private isAsStored = false;
  /** What each input was last made from: the text, and how many scans the graph had run on it. */
  private readonly summarized = new WeakMap<Input, { text: string; learned: number }>();

  constructor(
    /** Absent if it is not to be stored. */
    private readonly key: string | undefined,
    private readonly graph: ModuleGraph,
    private readonly results: ResultCache,
  ) {}

  /** Starts a build, and drops what no longer holds. */
  async open(host: Asking): Promise<void> {
    if (this.isFirstBuild) this.load();
    this.verdicts = new Map();
    this.revision = this.graph.disk.revision;
    if (!this.inputsHold() || !(await this.answersHold(host))) this.clear();
  }

  /** Forgets a build that has not ended, whose inputs are not known. `isAnew` says that the graph keeps no answers. */
  abandon(isAnew: boolean): void {
    if (isAnew) this.asked = new Map();
    if (this.revision === undefined) return;
    this.clear();
    [this.revision, this.isFirstBuild] = [undefined, false];
  }

  /** The result of a file as it is on the disk, if it is known. */
  find(file: string, hints: FileHints): SavedResult | undefined {
    const output = this.isSound() ? this.outputs.get(file) : undefined;
    if (!output || this.hints[output.hints] !== JSON.stringify(hints)) return undefined;
    const { code, map, diagnostics, dependencies = [], measurement } = output;
    // A watcher may take a file as it is now for the one that was built, and so miss an edit made during the build.
    const now = new Disk();
    const isCurrent = (each: string): boolean =>
      !this.inputs.has(each) || isUnchanged(this.inputs.get(each)!, each, now);
    if (!this.inputs.has(file) || !isCurrent(file) || (code !== undefined && !dependencies.every(isCurrent)))
      return undefined;
    if (!this.results.typesHold(output, this.graph.epoch, this.verdicts)) return undefined;
    const textOf = (text: string | true | null, at: number): string | null =>
      text === true ? (this.graph.disk.text(map!.sources[at]) ?? null) : text;
    return {
      code,
      map: map
        ? { ...map, names: [...map.names], sources: [...map.sources], sourcesContent: map.sourcesContent.map(textOf) }
        : null,
      diagnostics: diagnostics ? copyOf(diagnostics) : [],
      dependencies: [...dependencies],
      ...(measurement && { measurement: copyOf(measurement) }),
    };
  }

  noteAnswer(specifier: string, importer: string, answer: HostAnswer): void {
    memo(this.asked, importer, () => new Map<string, HostAnswer>()).set(specifier, answer);
  }

  noteResult(source: Module, hints: FileHints, result: TransformResult, basis: Basis): void {
    if (!this.isSound() || this.graph.versionsOf(source.file)[0] !== source) return;
    const { code, map, diagnostics, dependencies, measurement } = result;
    const written = JSON.stringify(hints);
    if (!this.hints.includes(written)) this.hints.push(written);
    const markOf = (text: string | null, at: number): string | true | null =>
      this.graph.versionsOf(map!.sources[at])[0]?.text === text || text;
    this.isAsStored = false;
    this.outputs.set(source.file, {
      ...basis,
      hints: this.hints.indexOf(written),
      code: code === source.text ? undefined : code,
      map: map
        ? { ...map, names: [...map.names], sources: [...map.sources], sourcesContent: map.sourcesContent.map(markOf) }
        : undefined,
      diagnostics: diagnostics.length > 0 ? copyOf(diagnostics) : undefined,
      dependencies: dependencies.length > 0 ? [...dependencies] : undefined,
      measurement: measurement && copyOf(measurement),
    });
  }

  /** Ends a build. Only the first of a session is stored, so that a rebuild does no work for the files that it left alone. */
  close(): void {
    if (this.revision === undefined) return;
    // A project that needs nothing is as quick without a record.
    const isOfUse = [...this.outputs.values()].some(({ code }) => code !== undefined);
    if (!this.isSound() || !(isOfUse || !this.isFirstBuild) || !this.addInputs()) this.clear();
    else if (this.isFirstBuild && !this.isAsStored) this.save();
    [this.revision, this.isFirstBuild] = [undefined, false];
  }

  /** Whether no file has changed in the midst of this build. */
  private isSound(): boolean {
    return this.revision === this.graph.disk.revision;
  }

  private inputsHold(): boolean {
    const { disk } = this.graph;
    for (const [file, input] of this.inputs) {
      const { stamp } = input;
      if (isUnchanged(input, file, disk)) {
        this.isAsStored &&= input.stamp === stamp;
        continue;
      }
      const edited = afterEdit(input, file, disk);
      if (!edited) return false;
      this.inputs.set(file, edited);
      this.outputs.delete(file);
      this.isAsStored = false;
    }
    return true;
  }

  private async answersHold(host: Asking): Promise<boolean> {
    const differing = (): boolean => {
      let differs = false;
      // All are asked, so that a host that resolves asynchronously gets its questions at once.
      for (const [importer, answers] of this.answers) {
        for (const [specifier, answer] of answers) {
          const now = host.resolve(specifier, importer);
          differs ||= now !== answer && JSON.stringify(now) !== JSON.stringify(answer);
        }
      }
      return differs;
    };
    const differs = differing();
    if (!host.owesAnswers()) return !differs;
    await host.settle();
    return !differing();
  }

  /** Adds what the graph has read in this build. Gives false if that is not what the older results were made from. */
  private addInputs(): boolean {
    for (const [importer, asked] of this.asked) {
      const known = memo(this.answers, importer, () => asked);
      if (known !== asked) for (const [specifier, answer] of asked) known.set(specifier, answer);
    }
    for (const [file, { kind, link, stamp, text }] of this.graph.disk.states) {
      const input = memo(this.inputs, file, (): Input => ({ kind, link }));
      if (text === undefined) continue;
      const [module, ...others] = this.graph.versionsOf(file);
      const last = this.summarized.get(input);
      const isUsed = module?.text === text;
      const scans = isUsed && others.length === 0 ? module.scans : undefined;
      const learned = isUsed || others.length > 0 ? (scans?.size ?? Infinity) : -1;
      if (last?.text === text && last.learned === learned) continue;
      const hash = last?.text === text ? input.hash : fingerprint(text);
      const isNew = input.hash === undefined;
      if (!isNew && hash !== input.hash) return false;
      this.summarized.set(input, { text, learned });
      Object.assign(input, { stamp, hash });
      // The text of a module may have been read only to check it, or to put it into a map.
      if (!isNew && (!input.outline || learned < 0)) continue;
      const all = scans && [...new Set([...(input.outline?.scans ?? []), ...scans.keys()])];
      if (!all || all.length !== input.outline?.scans.length)
        input.outline = all && { scans: all, hash: outlineOf(text, all, scans) };
    }
    return true;
  }

  private load(): void {
    const stored = this.key && this.graph.store.read<Stored>(this.key);
    if (!stored) return;
    this.inputs = new Map(stored.inputs);
    this.answers = new Map(stored.answers.map(([importer, all]) => [importer, new Map(all as [string, HostAnswer][])]));
    [this.hints, this.outputs, this.isAsStored] = [stored.hints, new Map(stored.outputs), true];
  }

  private save(): void {
    if (!this.key) return;
    // JSON would turn `undefined` in a list into `null`, which is another answer.
    const written = (all: Map<string, HostAnswer>): Stored["answers"][0][1] =>
      Array.from(all, ([specifier, answer]) => (answer === undefined ? [specifier] : [specifier, answer]));
    this.graph.store.write(this.key, (): Stored => ({
      inputs: [...this.inputs],
      answers: Array.from(this.answers, ([importer, all]) => [importer, written(all)]),
      hints: this.hints,
      outputs: [...this.outputs],
    }));
  }

  private clear(): void {
    [this.inputs, this.answers, this.outputs, this.isAsStored] = [new Map(), new Map(), new Map(), false];
  }
}
