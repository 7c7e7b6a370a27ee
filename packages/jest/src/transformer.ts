import { createHash } from "node:crypto";
import path from "node:path";
import {
  createRepeatFilter,
  formatDiagnostic,
  OptionsError,
  readOptions,
  type Diagnostic,
  type InlineOptions,
} from "../../core/src";
import { babelJestIsMissing } from "../../core/src/diagnostics/texts/bundlers";
import { collectsCoverage, withCoveredSources } from "./coverage";
import type { Request, Transformer } from "./jest-types";
import { JestProject } from "./project";

interface BabelOptions {
  plugins?: unknown[];
}

type Given = InlineOptions & { babel?: BabelOptions; revision?: number };

const BABEL_PLUGIN = path.join(__dirname, "../../babel-plugin/src/index.js");

const projects = new Map<string, JestProject>();
const withoutRepeats = createRepeatFilter();

/** Expands a file, and hands the result and its map to babel-jest. */
export function createExpandingTransformer(given: Given = {}): Transformer {
  const { babel = {}, revision, ...options } = given;
  checkOptions(options);
  // The project's Babel configuration may name our plugin. With options of its own it would undo `mode`.
  const babelOptions = { ...babel, plugins: [...(babel.plugins ?? []), [BABEL_PLUGIN, false]] };
  const { createTransformer: createBabelJest } = loadBabelJest();
  const plain = createBabelJest(babelOptions);

  function projectOf(request: Request): JestProject {
    // A body that runs in its own file is counted exactly, and one pasted into a test file not at all.
    const mode = options.mode ?? (collectsCoverage(request) ? "required" : "all");
    const key = JSON.stringify([request.config.id, request.supportsStaticESM, options, mode]);
    if (!projects.has(key)) projects.set(key, new JestProject({ ...options, mode }, request));
    const project = projects.get(key)!;
    revealEdits(given, project);
    return project;
  }

  /** The key is made of the expansion itself, so it covers whatever that came from. */
  function keyParts(code: string, file: string, request: Request): Parameters<Transformer["getCacheKey"]> {
    const project = projectOf(request);
    const { map, diagnostics, code: expanded } = project.expand(code, file);
    const parts = [expanded, map && withCoveredSources(map, file, request), diagnostics];
    const digest = createHash("sha256").update(JSON.stringify(parts));
    return [digest.digest("hex"), file, { ...request, configString: project.configString }];
  }

  function run<Step extends "process" | "processAsync">(
    step: Step,
    code: string,
    file: string,
    request: Request,
  ): ReturnType<Transformer[Step]> {
    const result = projectOf(request).expanded(code, file);
    showDiagnostics(withoutRepeats(file, result.diagnostics), request.config.rootDir);
    const inputSourceMap = result.map && withCoveredSources(result.map, file, request);
    const babelJest = inputSourceMap ? createBabelJest({ ...babelOptions, inputSourceMap }) : plain;
    return babelJest[step](result.code, file, request) as ReturnType<Transformer[Step]>;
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

function checkOptions(options: InlineOptions): void {
  try {
    readOptions(options);
  } catch (error) {
    throw error instanceof OptionsError ? Object.assign(error, { stack: "" }) : error;
  }
}

function showDiagnostics(diagnostics: Diagnostic[], root: string): void {
  const shown = diagnostics.filter(({ severity }) => severity !== "info");
  const text = shown.map((one) => formatDiagnostic(one, (file) => path.relative(root, file))).join("\n\n");
  if (shown.some(({ severity }) => severity === "error")) throw Object.assign(new Error(text), { stack: "" });
  if (text) process.stderr.write(`${text}\n`);
}

function loadBabelJest(): { createTransformer(options: object): Transformer } {
  try {
    require.resolve("babel-jest");
  } catch {
    throw new OptionsError(babelJestIsMissing);
  }
  return require("babel-jest");
}
