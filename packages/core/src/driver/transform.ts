// One file that may need work: parses it, runs the pipeline, and turns every failure into a diagnostic.
import type { Compilation } from "../analyze/compilation";
import { fixOf } from "../analyze/fixes";
import type { Dialect, FileHints, InlinerHost, Template } from "../api";
import { memo } from "../base/memo";
import type { Problem } from "../diagnostics/diagnostic";
import { fileTooLong, internalError, nestedTooDeeply, syntaxError } from "../diagnostics/texts/input";
import { dumperFor } from "../ir/dump";
import { lint } from "./lint";
import type { ModuleView, Source } from "../graph/view";
import type { Options } from "../options/index";
import { hasInlineTag } from "../policy/filter";
import { compile, type Compiled } from "./pipeline";
import type { TypeOracle } from "../types/oracle";
import { parseModule, type Module } from "../syntax/module";
import { MAX_DEPTH, TooDeep } from "../syntax/normalize";
import { MAX_LENGTH, SyntaxFault } from "../syntax/parse";

/** A tree takes a hundred times the room of its text, so that of a longer file is kept only once another file reads it. */
const LONGEST_KEPT = 200_000;

export interface Job {
  options: Options;
  host: InlinerHost;
  view: ModuleView;
  hints: FileHints;
  oracle(): TypeOracle;
}

export interface Outcome extends Partial<Compiled> {
  problems: Problem[];
  /** The other files that were read. */
  sources: Source[];
}

/** Trees are kept only for files that others read, which are those with inline functions and the barrels. */
const treesByDialect = new Map<Dialect | undefined, WeakMap<Source, Module | Problem>>();
const treesOf = (dialect: Dialect | undefined): WeakMap<Source, Module | Problem> =>
  memo(treesByDialect, dialect, () => new WeakMap());

export function problemOf(error: unknown, source: Source): Problem {
  const at = (offset: number): Problem["span"] => ({
    source,
    start: offset,
    end: Math.min(offset + 1, source.text.length),
  });
  if (error instanceof SyntaxFault) return { text: syntaxError(error.message), span: at(error.offset) };
  if (error instanceof TooDeep) return { text: nestedTooDeeply(MAX_DEPTH), span: at(error.offset) };
  const { name, message, offset = 0 } = error as Error & { offset?: number };
  if (process.env.INLINE_TS_DEBUG) console.error(error);
  return { text: name === "RangeError" ? nestedTooDeeply(MAX_DEPTH) : internalError(message), span: at(offset) };
}

function parse(source: Source, isModule: boolean, dialect: Dialect | undefined, template?: Template): Module | Problem {
  if (source.text.length > MAX_LENGTH) return { text: fileTooLong(MAX_LENGTH), span: { source, start: 0, end: 0 } };
  try {
    return parseModule(source, isModule, dialect, template);
  } catch (error) {
    return problemOf(error, source);
  }
}

function parseOnce(source: Source, dialect: Dialect | undefined): Module | Problem {
  return memo(treesOf(dialect), source, () => parse(source, source.inModulePackage, dialect));
}

function parseCurrent({ view: { source }, hints }: Job): Module | Problem {
  if (hints.template) return parse(source, true, hints.dialect, hints.template);
  const isModule = source.inModulePackage || !!hints.isModule;
  const { text } = source;
  const isShared =
    treesOf(hints.dialect).has(source) ||
    (text.length <= LONGEST_KEPT && hasInlineTag(text) && text.includes("export"));
  const shared = isShared ? parseOnce(source, hints.dialect) : undefined;
  return shared && (!isModule || !("program" in shared) || shared.program.sourceType === "module")
    ? shared
    : parse(source, isModule, hints.dialect);
}

export function transformFile(job: Job): Outcome {
  const { options, host, view, hints } = job;
  const current = parseCurrent(job);
  // A file that is read only for its warnings may be in a language that we do not know.
  const isOnlyLinted = !view.mayNeedWork();
  if (!("program" in current)) return { problems: isOnlyLinted || view.source.package ? [] : [current], sources: [] };
  const problems: Problem[] = current.fault ? [problemOf(current.fault, view.source)] : [];
  const withFix = (problem: Problem): Problem =>
    host.isEditor ? { ...problem, fix: fixOf(current, problem) } : problem;
  const sources = new Set<Source>();
  let oracle: TypeOracle | undefined;
  const compilation: Compilation = {
    options,
    view,
    current,
    answers: [],
    later: hints.later ?? {},
    checksTypes: !!(host.typescript || host.isEditor),
    oracle: () => (oracle ??= job.oracle()),
    report: (problem) => void problems.push(withFix(problem)),
    moduleOf(source) {
      if (source === view.source) return current;
      // The host reads the project's other files as it does this one.
      const module = parseOnce(source, source.package || source.fromLibrary ? undefined : hints.dialect);
      if (!("program" in module) && !source.package && !sources.has(source)) problems.push(module);
      sources.add(source);
      return "program" in module ? module : undefined;
    },
  };
  try {
    const warnings = lint(compilation).map(withFix);
    if (isOnlyLinted) return { problems: warnings, sources: [] };
    problems.push(...warnings);
    const inspect = host.inspect ?? dumperFor(view.source.file);
    return { ...compile(compilation, hints, inspect), problems, sources: [...sources] };
  } catch (error) {
    return { problems: [...problems, problemOf(error, view.source)], sources: [] };
  }
}
