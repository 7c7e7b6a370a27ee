import { OptionsError, printDiagnostics, readOptions, type InlineOptions } from "@inline-ts/core";
import { babelJestIsMissing, memo, sha256 } from "@inline-ts/core/internal";
import { collectsCoverage, withCoveredSources } from "./coverage";
import type { Request, Transformer } from "./jest-types";
import { JestProject } from "./project";

type Given = InlineOptions & { babel?: { plugins?: unknown[] }; revision?: number };

const BABEL_PLUGIN = require.resolve("@inline-ts/babel-plugin");

const projects = new Map<string, JestProject>();

/** Expands a file, and hands the result and its map to babel-jest. */
export function createExpandingTransformer(given: Given = {}): Transformer {
  const { babel = {}, revision, ...options } = given;
  withoutStack(() => readOptions(options));
  // The project's Babel configuration may name our plugin. With options of its own it would undo `mode`.
  const babelOptions = { ...babel, plugins: [...(babel.plugins ?? []), [BABEL_PLUGIN, false]] };
  const { createTransformer: createBabelJest } = withoutStack(loadBabelJest);
  const plain = createBabelJest(babelOptions);

  function projectOf(request: Request): JestProject {
    // A body that runs in its own file is counted exactly, and one pasted into a test file not at all.
    const mode = options.mode ?? (collectsCoverage(request) ? "required" : "all");
    const key = JSON.stringify([request.config.id, request.supportsStaticESM, options, mode]);
    const project = memo(projects, key, () => new JestProject({ ...options, mode }, request));
    revealEdits(given, project);
    return project;
  }

  /** The key is made of the expansion itself, so it covers whatever that came from. */
  function keyParts(code: string, file: string, request: Request): Parameters<Transformer["getCacheKey"]> {
    const project = projectOf(request);
    const { map, diagnostics, code: expanded } = project.expand(code, file);
    const parts = [expanded, map && withCoveredSources(map, file, request), diagnostics];
    return [sha256(JSON.stringify(parts)), file, { ...request, configString: project.configString }];
  }

  function run(step: "process" | "processAsync", code: string, file: string, request: Request): object {
    const result = projectOf(request).expanded(code, file);
    withoutStack(() => printDiagnostics(file, result.diagnostics, request.config.rootDir));
    const inputSourceMap = result.map && withCoveredSources(result.map, file, request);
    const babelJest = inputSourceMap ? createBabelJest({ ...babelOptions, inputSourceMap }) : plain;
    return babelJest[step](result.code, file, request);
  }

  return {
    canInstrument: true,
    getCacheKey: (...args) => plain.getCacheKey(...keyParts(...args)),
    getCacheKeyAsync: async (...args) => plain.getCacheKeyAsync(...keyParts(...args)),
    process: (...args) => run("process", ...args),
    processAsync: async (...args) => run("processAsync", ...args),
  };
}

/**
 * `jest --watch --runInBand` also keeps each file's output in memory, and asks for no key while that file is unchanged.
 * It keeps one such store for each configuration, told apart as JSON, so ours changes with each edit of a dependency.
 */
function revealEdits(given: Given, project: JestProject): void {
  if (Object.hasOwn(given, "toJSON") || !Object.isExtensible(given)) return;
  Object.defineProperty(given, "toJSON", { value: () => ({ ...given, revision: project.revision() || undefined }) });
}

/** Jest prints an error's message and then its stack, so a stack that repeats the message would show it twice. */
function withoutStack<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof Error && error.stack === error.message) error.stack = "";
    throw error;
  }
}

function loadBabelJest(): { createTransformer(options: object): Transformer } {
  try {
    require.resolve("babel-jest");
  } catch {
    throw new OptionsError(babelJestIsMissing);
  }
  return require("babel-jest");
}
