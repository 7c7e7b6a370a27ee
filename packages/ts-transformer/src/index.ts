import type TypeScript from "typescript";
import { OptionsError, type InlineOptions } from "@inline-ts/core";
import { attach } from "./attach";
import { formatLikeCompiler, setUpError } from "./diagnostics";
import { UnsupportedCompilerError, type Compiler } from "./internals";
import { optionsOfEntry } from "./plugin-entry";
import { attachToTranspile, isTranspileOnly } from "./transpile";

const NEEDS_TRANSFORM_PROGRAM =
  'inline-ts/tsc needs "transformProgram": true. In the plugins of tsconfig.json, write ' +
  '{ "transform": "inline-ts/tsc", "transformProgram": true }.';

const ANGULAR_HAS_NO_HOOK =
  "inline-ts/tsc cannot run under Angular's compiler, which has no hook for a plugin that rewrites the source. Remove " +
  "the entry from this tsconfig, and keep inline functions in a package that `inline-ts build` compiles.";

// ts-patch passes a program a second time if another program transformer made it.
const attached = new WeakSet<TypeScript.Program>();

/** The ts-patch plugin: `{ "transform": "inline-ts/tsc", "transformProgram": true }`, with any options beside these. */
function inlineTs(
  program: TypeScript.Program,
  _host: TypeScript.CompilerHost | undefined,
  entry: InlineOptions,
  extras: { ts: Compiler },
): TypeScript.Program {
  if (!extras) refuseAsSourceTransformer(program, entry as { ts?: Compiler; library?: unknown } | undefined);
  if (attached.has(program)) return program;
  attached.add(program);
  try {
    if (isOfAngular(program)) throw new OptionsError(ANGULAR_HAS_NO_HOOK);
    (isTranspileOnly(program) ? attachToTranspile : attach)(extras.ts, program, optionsOfEntry(entry));
  } catch (error) {
    if (!(error instanceof OptionsError || error instanceof UnsupportedCompilerError)) throw error;
    // With no output, `transpileModule` would stop at an assertion of its own.
    if (isTranspileOnly(program)) throw Object.assign(error, { stack: `inline-ts: ${error.message}` });
    failBuild(program, setUpError(extras.ts, program, error.message));
  }
  return program;
}

/** Angular adds its settings to the compiler's, and a file for the templates of each source. */
function isOfAngular(program: TypeScript.Program): boolean {
  const isShim = ({ fileName }: TypeScript.SourceFile): boolean => fileName.endsWith(".ngtypecheck.ts");
  return "enableIvy" in program.getCompilerOptions() || program.getSourceFiles().some(isShim);
}

/** A source transformer gets its extras third. A diagnostic added from there would outlive the fault in a build's cache. */
function refuseAsSourceTransformer(program: TypeScript.Program, extras?: { ts?: Compiler; library?: unknown }): never {
  if (extras?.ts && extras.library === "tsc") {
    const { ts } = extras;
    ts.sys.write(formatLikeCompiler(ts, program, [setUpError(ts, program, NEEDS_TRANSFORM_PROGRAM)]));
    ts.sys.exit(ts.ExitStatus.DiagnosticsPresent_OutputsSkipped);
  }
  throw new OptionsError(NEEDS_TRANSFORM_PROGRAM);
}

function failBuild(program: TypeScript.Program, error: TypeScript.Diagnostic): void {
  const { getOptionsDiagnostics } = program;
  program.getOptionsDiagnostics = (...args) => [...getOptionsDiagnostics(...args), error];
  // Output with no inlining must not replace the last good output.
  program.getCompilerOptions().noEmitOnError = true;
}

export = inlineTs;
