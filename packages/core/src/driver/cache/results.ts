import type { FileHints, InlinerHost, SourceMap } from "../../api";
import { copyOf } from "../../base/json";
import type { Store } from "../../files/cache/store";
import type { ModuleView } from "../../graph/view";
import type { Options } from "../../options/index";
import { TypeInputs, type TypeRecord, type TypeUse, type Verdicts } from "../../types/inputs/index";
import type { TransformResult } from "../result";
import { Trace, type Question } from "./trace";

/** A result without its dependencies, which the view knows once it has been asked the questions. */
export interface Compiled extends Omit<TransformResult, "dependencies"> {
  /** Absent if the result must not be used again. */
  basis?: Basis;
}

/** What a result was made from, beside what the graph read. */
export interface Basis {
  /** What the checker read, and the files behind the questions to it. */
  types?: { record: TypeRecord; behind: string[] };
}

/** A result with all that it was made from, beside its key. */
interface Entry extends Pick<Compiled, "diagnostics" | "measurement"> {
  /** The fingerprint of the file itself. */
  source: string;
  questions: Question[];
  types: TypeRecord | undefined;
  /** Absent if nothing changed. */
  code: string | undefined;
  /** A number stands for the text of that source of the trace, which would else be in the entry of every caller. */
  map: (Omit<SourceMap, "sourcesContent"> & { sourcesContent: (string | number | null)[] }) | null;
}

/** These may come of a full stack or heap, and not of the input. */
const MAY_NOT_RECUR = ["internal-error", "input-too-large"];

/** The last result of each file, for each set of options and hints. */
export class ResultCache {
  /** All in the options and the host that bears on results. */
  readonly settings: string;
  private readonly types: TypeInputs;

  constructor(
    private readonly store: Store,
    options: Options,
    host: InlinerHost,
  ) {
    const abilities = [host.measure, host.typescript, host.resolve, host.compiles].map(Boolean);
    this.settings = JSON.stringify([{ ...options, cache: undefined }, host.cwd ?? process.cwd(), abilities]);
    this.types = new TypeInputs(store, host);
  }

  /** The last result, if it still holds. Within one `epoch` of the graph, what the checker read is checked only once. */
  find(view: ModuleView, hints: FileHints, epoch: object): Compiled | undefined {
    const entry = this.store.get<Entry>(this.keyOf(view, hints));
    const trace = new Trace(view);
    if (entry?.source !== trace.sources[0].fingerprint) return undefined;
    // The checker's answers decide which questions follow, so they come first.
    return this.typesHold(basisOf(entry), epoch) && trace.replay(entry.questions) ? resultOf(entry, trace) : undefined;
  }

  /** `verdicts` is for a caller within whose build no file changes. */
  typesHold({ types }: Basis, epoch: object, verdicts?: Verdicts): boolean {
    return !types || this.types.stillHold(types.record, types.behind, epoch, verdicts);
  }

  /** Runs `compile`, and keeps its result. It must note in `use` what the checker reads. */
  fill(
    view: ModuleView,
    hints: FileHints,
    compile: (view: ModuleView, hints: FileHints, use: TypeUse) => Compiled,
  ): Compiled {
    const trace = new Trace(view);
    const use: TypeUse = { readings: new Set(), askedOfHost: new Set() };
    const result = compile(trace.recording(), hints, use);
    const { code, map, diagnostics, measurement } = result;
    if (!trace.isComplete || diagnostics.some(({ code }) => MAY_NOT_RECUR.includes(code))) return result;
    const numbers = new Map<string | null, number>(trace.sources.map(({ text }, number) => [text, number]));
    const entry: Entry = {
      source: trace.sources[0].fingerprint,
      questions: trace.questions,
      types: this.types.record(use),
      code: code === view.source.text ? undefined : code,
      map: map && { ...map, sourcesContent: map.sourcesContent.map((text) => numbers.get(text) ?? text) },
      diagnostics,
      measurement,
    };
    this.store.set(this.keyOf(view, hints), entry);
    return resultOf(entry, trace);
  }

  private keyOf(view: ModuleView, hints: FileHints): string {
    return `result ${view.source.file}\0${JSON.stringify({ ...hints, needsDependencies: undefined })}${this.settings}`;
  }
}

function basisOf({ types: record, questions }: Entry): Basis {
  if (!record) return {};
  const behind = questions.filter(([member]) => member === "dependOn").map(([, args]) => args![0] as string);
  return { types: { record, behind } };
}

/** Hosts change what they are given, so it shares nothing with the entry. */
function resultOf(entry: Entry, { sources }: Trace): Compiled {
  const { code, map, diagnostics, measurement } = entry;
  return {
    basis: basisOf(entry),
    code: code ?? sources[0].text,
    map: map && {
      ...map,
      names: [...map.names],
      sources: [...map.sources],
      sourcesContent: map.sourcesContent.map((text) => (typeof text === "number" ? sources[text].text : text)),
    },
    diagnostics: copyOf(diagnostics),
    ...(measurement && { measurement: copyOf(measurement) }),
  };
}
