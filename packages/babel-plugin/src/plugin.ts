import {
  hasErrors,
  HostSession,
  OptionsError,
  printDiagnostics,
  reportAtExit,
  type Diagnostic,
  type FileHints,
  type InlineOptions,
  type SourceMap,
  type TransformResult,
} from "@inline-ts/core";
import { isCode, MAX_LENGTH } from "@inline-ts/core/internal";
import { Aliases } from "./aliases";
import type { Api, File, Settings } from "./babel-types";
import { debuggingHintsOf } from "./debugging";
import { dependencyChannel } from "./dependencies";
import { canParseEarly, parseEarly, type Parse } from "./early-parse";
import { becomesModule, dialectOf, isTreeEdited, nameOf, textOf, textOfTree } from "./input";
import { joinFirstPass, laterCompilersOf } from "./passes";
import { replaceInputMap, replaceProgram } from "./replace-program";
import { staleCacheWarner } from "./stale-cache";

const CANNOT_WRITE_LIBRARY =
  "The option `library` writes files beside the output, and Babel does not tell a plugin where that goes. " +
  'Build the library with "inline-ts build --library" or with tspc.';

/** Builds the plugin object. Globs and relative paths start at `dirname`, the folder of the configuration. */
export function createPlugin(api: Api, options: InlineOptions, dirname: string): object {
  api.assertVersion("^7.17.0 || ^8.0.0");
  if (options.library) throw new OptionsError(CANNOT_WRITE_LIBRARY);
  const aliases = new Aliases(dirname);
  const session = new HostSession(options, { cwd: dirname, rewrite: aliases.rewrite });
  const setDependencies = dependencyChannel(api);
  const warnOfStaleCache = staleCacheWarner(api, session);
  const dependenciesByTree = new WeakMap<object, string[]>();
  const parsedByBabel = new WeakSet<object>();
  const optionsByParse = new WeakMap<object, File["opts"]>();
  const earlyResults = new WeakMap<object, { result: TransformResult; tree: object | undefined }>();
  // With `passPerPreset`, the plugin may be in two passes.
  const seen = new WeakSet<File>();
  const announce = (tree: object): void => setDependencies(dependenciesByTree.get(tree) ?? []);

  /** Takes in the settings of a file, and gives the hints that follow from them. */
  function prepare(file: Settings, text: string, sourceType: string | undefined): FileHints {
    if (aliases.update(file)) session.invalidate();
    return {
      ...debuggingHintsOf(file, text),
      isModule: becomesModule(file.opts, sourceType),
      needsMap: Boolean(file.opts.generatorOpts?.sourceMaps),
      later: laterCompilersOf(file.opts),
      dialect: dialectOf(file),
    };
  }

  const plugin = {
    name: "inline-ts",
    manipulateOptions(babelOptions: File["opts"], parserOpts: object): void {
      joinFirstPass(babelOptions, plugin.pre);
      optionsByParse.set(parserOpts, babelOptions);
    },
    // If it returns nothing, Babel's parser runs. Each transform has an options object of its own.
    parserOverride(code: string, parserOpts: object, parse: Parse): object | undefined {
      parsedByBabel.add(parserOpts);
      const opts = optionsByParse.get(parserOpts);
      const isTooLong = code.length > MAX_LENGTH;
      if (!opts || !(isTooLong || canParseEarly(code, opts))) return undefined;
      const name = nameOf({ opts });
      const result = session.transform(code, name, prepare({ opts }, code, opts.parserOpts?.sourceType));
      const isFailed = hasErrors(result.diagnostics);
      // Babel's tree of such a file may fill the heap before `pre` can refuse it.
      if (isTooLong && isFailed) printDiagnostics(name, result.diagnostics, opts.cwd ?? dirname);
      const tree =
        isTooLong || isFailed || result.code === code ? undefined : parseEarly(parse, result.code, parserOpts);
      earlyResults.set(parserOpts, { result, tree });
      return tree;
    },
    // Before any visitor, so the order of plugins and presets does not matter.
    pre(file: File): void {
      if (seen.has(file)) return;
      seen.add(file);
      const name = nameOf(file);
      let text = textOf(api, file);
      const hints = prepare(file, text, file.ast.program.sourceType);
      const early = earlyResults.get(file.opts.parserOpts!);
      let result = early?.result ?? session.transform(text, name, hints);
      if (result.code !== text && !parsedByBabel.has(file.opts.parserOpts!) && isTreeEdited(api, file, name)) {
        result = session.transform((text = textOfTree(api, file)), name, hints);
      }
      result = withSyntaxAsWarnings(result, name, text);
      const { dependencies } = result;
      const diagnostics = [...result.diagnostics, ...warnOfStaleCache(name, text, result)];
      reportAtExit(session, name, result);
      Object.assign(file.metadata, { inlineTs: { diagnostics, dependencies } });
      dependenciesByTree.set(file.ast, dependencies);
      printDiagnostics(name, diagnostics, file.opts.cwd ?? dirname);
      if (result.code === text) return;
      // A coverage plugin may ask for the map although Babel makes none.
      const mapOf = (): SourceMap => result.map ?? session.transform(text, name, { ...hints, needsMap: true }).map!;
      if (early?.tree) file.code = result.code;
      else replaceProgram(api, file, name, result.code);
      replaceInputMap(file, name, mapOf);
    },
    visitor: {},
    post: (file: File): void => announce(file.ast),
    // Asynchronous transforms take turns until here. It returns nothing, so Babel's generator still runs.
    generatorOverride: announce,
  };
  return plugin;
}

/**
 * A transform that throws tells a watcher nothing of what it depends on, and so stays broken when another file is fixed.
 * That file fails in its own transform, so here its syntax error only explains why calls stay. One in this file, which
 * Babel has parsed, means a proposal that the engine lacks: the file is left as it is, unless it has markers.
 */
function withSyntaxAsWarnings(result: TransformResult, file: string, text: string): TransformResult {
  const isOwn = (one: Diagnostic): boolean => one.code === "syntax-error" && one.file === file;
  const isLeft = result.diagnostics.some(isOwn) && !/["']inline-ts["']/.test(text);
  const isWarning = (one: Diagnostic): boolean =>
    isOwn(one) ? isLeft : one.code === "syntax-error" && isCode(one.file);
  const diagnostics = result.diagnostics.map((one): Diagnostic =>
    isWarning(one) ? { ...one, severity: "warn" } : one,
  );
  return isLeft ? { ...result, code: text, map: null, diagnostics } : { ...result, diagnostics };
}
