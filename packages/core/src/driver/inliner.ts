import type { FileHints, InlinerHost, SourceMap } from "../api";
import type { Code } from "../diagnostics/catalogue";
import { createDiagnostic, type Diagnostic, type Problem } from "../diagnostics/diagnostic";
import { mergeRepeats } from "../diagnostics/repeats";
import { keyOf } from "../diagnostics/span";
import type * as Failing from "./failed-file";
import type * as Measuring from "../measure/measure-file";
import { createModuleGraph } from "../graph/index";
import { readOptions, type InlineOptions, type Options } from "../options/index";
import type * as Reify from "../types/service";
import type { Inliner, TransformResult } from "./result";
import type * as Transform from "./transform";

function diagnosticsOf(problems: Problem[], options: Options): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const problem of problems) {
    const key = `${problem.text.code} ${keyOf(problem.span)}`;
    const diagnostic = byPlace.has(key) ? undefined : createDiagnostic(problem, options);
    if (diagnostic) byPlace.set(key, diagnostic);
  }
  return mergeRepeats(
    [...byPlace.values()].sort((a, b) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1)),
  );
}

/** The errors after which the engine gives up on a whole file. */
const FATAL = new Set<Code>(["syntax-error", "input-too-large", "expansion-too-large", "internal-error"]);
const isFatal = ({ code, severity }: Diagnostic): boolean => severity === "error" && FATAL.has(code);

/** Creates the engine. Keep one for a whole build: it caches what every file declares. */
export function createInliner(given?: InlineOptions, host: InlinerHost = {}): Inliner {
  const options = readOptions(given);
  const graph = createModuleGraph(options, host);
  let types: Reify.TypeService | undefined;

  // Most files need nothing, and most builds no types or sizes, so the code for those loads on first use.
  function transform(code: string, file: string, hints: FileHints = {}): TransformResult {
    const view = graph.view(code, file);
    const oracle = (): ReturnType<Reify.TypeService["oracle"]> =>
      (types ??= (require("../types/service") as typeof Reify).createTypeService(options, host)).oracle(view);
    const {
      output: compiled,
      record,
      problems,
      sources,
    }: Transform.Outcome = view.mayNeedWork() || view.mayNeedWarning()
      ? (require("./transform") as typeof Transform).transformFile({ options, host, view, hints, oracle })
      : { problems: [], sources: [] };
    const diagnostics = diagnosticsOf([...view.problems(), ...problems], options);
    const fatal = !record && diagnostics.find((one) => one.file === view.source.file && isFatal(one));
    const output = fatal ? (require("./failed-file") as typeof Failing).failedFile(view.source, fatal) : compiled;
    let map: SourceMap | undefined;
    const result: TransformResult = {
      code: output?.code ?? code,
      get map() {
        return output && hints.needsMap !== false ? (map ??= output.map(sources)) : null;
      },
      diagnostics,
      dependencies: hints.needsDependencies === false ? [] : view.dependencies(),
    };
    const isUnreadable = diagnostics.some(({ code }) => code === "syntax-error" || code === "input-too-large");
    if ((options.report || options.budget || host.measure) && view.isIncluded && !isUnreadable) {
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

  return {
    options,
    transform,
    invalidate(file) {
      graph.invalidate(file);
      types?.invalidate(file);
    },
  };
}
