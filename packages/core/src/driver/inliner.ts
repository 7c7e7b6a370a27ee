import type { FileHints, InlinerHost } from "../api";
import type { Code } from "../diagnostics/catalogue";
import { createDiagnostic, type Diagnostic, type Problem } from "../diagnostics/diagnostic";
import { mergeRepeats } from "../diagnostics/repeats";
import { keyOf } from "../diagnostics/span";
import type * as Failing from "./failed-file";
import type * as Measuring from "../measure/measure-file";
import { createModuleGraph } from "../graph/index";
import type { Module } from "../graph/scan/module";
import type { ModuleView } from "../graph/view";
import { readOptions, type InlineOptions, type Options } from "../options/index";
import type { TypeUse } from "../types/inputs/index";
import type { TypeOracle } from "../types/oracle";
import type * as Reify from "../types/service";
import type * as Recording from "./cache/build-record";
import type { BuildRecord } from "./cache/build-record";
import type * as Caching from "./cache/results";
import type { Inliner, TransformResult } from "./result";
import type * as Transform from "./transform";

function diagnosticsOf(problems: Problem[], options: Options): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const problem of problems) {
    const key = `${problem.text.code} ${keyOf(problem.span)}`;
    const diagnostic = byPlace.has(key) ? undefined : createDiagnostic(problem, options);
    if (diagnostic) byPlace.set(key, diagnostic);
  }
  return [...byPlace.values()].sort((a, b) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1));
}

/** The errors after which the engine gives up on a whole file. */
const FATAL = new Set<Code>(["syntax-error", "input-too-large", "expansion-too-large", "internal-error"]);
const isFatal = ({ code, severity }: Diagnostic): boolean => severity === "error" && FATAL.has(code);

/** These watch the passes or change them, so the passes must run. */
const DEBUGGING_VARIABLES = ["INLINE_TS_DEBUG", "INLINE_TS_DUMP", "INLINE_TS_SKIP"];

/** Creates the engine. Keep one for a whole build: it caches what every file declares. */
export function createInliner(given?: InlineOptions, host: InlinerHost = {}): Inliner {
  const { options, transform, invalidate } = createEngine(given, host);
  return { options, transform, invalidate };
}

export interface Engine extends Inliner {
  /** Starts to keep the record of a build, for a host that says when builds start and end. */
  recordAs(name: string): BuildRecord;
}

export function createEngine(given: InlineOptions | undefined, host: InlinerHost): Engine {
  const options = readOptions(given);
  const graph = createModuleGraph(options, host);
  const measures = Boolean(options.report || options.budget || host.measure);
  let results: Caching.ResultCache | undefined;
  let build: BuildRecord | undefined;
  const isWatched = (): boolean => !!host.inspect || DEBUGGING_VARIABLES.some((name) => process.env[name]);
  const resultCache = (): Caching.ResultCache =>
    (results ??= new (require("./cache/results") as typeof Caching).ResultCache(graph.store, options, host));

  // Most files need nothing, and most builds no types or sizes, so the code for those loads on first use.
  function compile(view: ModuleView, hints: FileHints, use: TypeUse): Caching.Compiled {
    const code = view.source.text;
    const oracle = (): TypeOracle =>
      (require("../types/service") as typeof Reify).createOracle(view, options, { host, epoch: graph.epoch, use });
    const {
      output: compiled,
      record,
      problems,
      sources,
    }: Transform.Outcome = view.mayNeedWork() || view.mayNeedWarning()
      ? (require("./transform") as typeof Transform).transformFile({ options, host, view, hints, oracle })
      : { problems: [], sources: [] };
    const all = diagnosticsOf([...view.problems(), ...problems], options);
    const diagnostics = host.isEditor ? all : mergeRepeats(all);
    const fatal = !record && diagnostics.find((one) => one.file === view.source.file && isFatal(one));
    const output = fatal ? (require("./failed-file") as typeof Failing).failedFile(view.source, fatal) : compiled;
    const map = output && hints.needsMap !== false ? output.map(sources) : null;
    const result: Caching.Compiled = { code: output?.code ?? code, map, diagnostics };
    const isUnreadable = diagnostics.some(({ code }) => code === "syntax-error" || code === "input-too-large");
    if ((measures || hints.needsMeasurement) && view.isIncluded && !isUnreadable) {
      try {
        result.measurement = (require("../measure/measure-file") as typeof Measuring).measureFile(
          view.source,
          compiled?.code ?? code,
          record,
        );
      } catch (error) {
        const problem = (require("./transform") as typeof Transform).problemOf(error, view.source);
        diagnostics.push(...diagnosticsOf([problem], options));
      }
    }
    return result;
  }

  function resultOf(view: ModuleView, hints: FileHints): Caching.Compiled {
    const untouched = { code: view.source.text, map: null, diagnostics: [], basis: {} };
    if (!view.mayNeedWork() && !view.mayNeedWarning() && !(measures && view.isIncluded)) return untouched;
    if (isWatched()) {
      return compile(view, hints, { readings: new Set(), askedOfHost: new Set() });
    }
    const known = host.owesAnswers?.() ? untouched : resultCache().find(view, hints, graph.epoch);
    return known ?? (host.owesAnswers?.() ? untouched : resultCache().fill(view, hints, compile));
  }

  function transform(code: string, file: string, hints: FileHints = {}): TransformResult {
    const view = graph.view(code, file);
    const { basis, ...result } = resultOf(view, hints);
    const { needsDependencies: need = true } = hints;
    const isNeeded = need === "if-changed" ? result.code !== code || result.diagnostics.length > 0 : need;
    const whole = { ...result, dependencies: isNeeded ? view.dependencies() : [] };
    if (basis && !host.owesAnswers?.()) build?.noteResult(view.source as Module, hints, whole, basis);
    return whole;
  }

  function recordAs(name: string): BuildRecord {
    const { BuildRecord } = require("./cache/build-record") as typeof Recording;
    const key = isWatched() ? undefined : `build ${name}\0${resultCache().settings}`;
    return (build = new BuildRecord(key, graph, resultCache()));
  }

  return { options, transform, recordAs, invalidate: graph.invalidate };
}
