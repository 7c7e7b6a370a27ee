import { printDiagnostics, readOptions, type InlineOptions } from "@inline-ts/core";
import { memo, sha256 } from "@inline-ts/core/internal";
import { collectsCoverage, withCoveredSources } from "./coverage";
import type { Expanded, Request, Transformer } from "./jest-types";
import { nextTransformer, type NextOptions } from "./next-transformer";
import { JestProject } from "./project";

type Given = InlineOptions & NextOptions & { revision?: number };

const projects = new Map<string, JestProject>();

/** Expands a file, and hands the result and its map to the next transformer. */
export function createExpandingTransformer(given: Given = {}): Transformer {
  const { babel, transformer, revision, ...options } = given;
  withoutStack(() => readOptions(options));
  const next = withoutStack(() => nextTransformer({ babel, transformer }));

  function projectOf(request: Request): JestProject {
    // A body that runs in its own file is counted exactly, and one pasted into a test file not at all.
    const mode = options.mode ?? (collectsCoverage(request) ? "required" : "all");
    const key = JSON.stringify([request.config.id, request.supportsStaticESM, options, collectsCoverage(request)]);
    const project = memo(projects, key, () => new JestProject({ ...options, mode }, request));
    revealEdits(given, project);
    return project;
  }

  /** The key is made of the expansion itself, so it covers whatever that came from. */
  function keyParts(code: string, file: string, request: Request): [Expanded, string, Request] {
    const project = projectOf(request);
    const { map, diagnostics, code: expanded } = project.expand(code, file);
    const covered = map && withCoveredSources(map, file, request);
    const digest = sha256(JSON.stringify([expanded, covered, diagnostics]));
    return [{ code: expanded, map: covered, digest }, file, { ...request, configString: project.configString }];
  }

  function input(code: string, file: string, request: Request): [Expanded, string, Request] {
    const result = projectOf(request).expanded(code, file);
    withoutStack(() => printDiagnostics(file, result.diagnostics, request.config.rootDir));
    return [{ code: result.code, map: result.map && withCoveredSources(result.map, file, request) }, file, request];
  }

  return {
    canInstrument: next.canInstrument,
    getCacheKey: (...args) => next.getCacheKey(...keyParts(...args)),
    getCacheKeyAsync: async (...args) => next.getCacheKeyAsync(...keyParts(...args)),
    process: (...args) => next.process(...input(...args)),
    processAsync: async (...args) => next.processAsync(...input(...args)),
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
