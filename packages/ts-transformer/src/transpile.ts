// `transpileModule` and its copies, behind `ts-node -T`, ts-loader's `transpileOnly` and ts-jest's `isolatedModules`.
// Their program has one file, no imports and no standard library, so the engine reads the project from the disk.
import path from "node:path";
import type TypeScript from "typescript";
import { HostSession, reportAtExit, type InlineOptions } from "@inline-ts/core";
import { hasInlineTag, memo } from "@inline-ts/core/internal";
import { formatLikeCompiler, toCompilerDiagnostics } from "./diagnostics";
import { emitRewrittenText } from "./emit";
import { hintsFor } from "./hints";
import { withInternals, type Compiler } from "./internals";

const MAY_BE_CACHED =
  "inline-ts: this tool compiles one file at a time, and its cache does not notice an edit of an inline function or a " +
  "type in another file. So only the calls with `outer.*` or a reified type are expanded; clear the cache after such " +
  'an edit. "inline-ts/webpack" and "inline-ts/jest" have neither limit. Set the option `mode` to hide this note.\n';

/** The host makes a program for each file, and a session keeps what it has read. */
const sessions = new Map<string, HostSession>();
let hasWarnedOfCache = false;

/** Whether the program was made to compile one file with no look at any other. */
export function isTranspileOnly(program: TypeScript.Program): boolean {
  const { noResolve, suppressOutputPathCheck } = program.getCompilerOptions();
  return Boolean(noResolve && suppressOutputPathCheck) && program.getRootFileNames().length === 1;
}

/**
 * ts-node, known by the `outDir` that it sets, compiles every file anew in each process. Other hosts may keep a file's
 * output until its own text changes, and cannot be told what else it depends on.
 */
function hostMayCache({ outDir = "" }: TypeScript.CompilerOptions): boolean {
  return path.basename(outDir) !== ".ts-node";
}

/** As `attach`, for a program of which `isTranspileOnly` holds. */
export function attachToTranspile(ts: Compiler, given: TypeScript.Program, options: InlineOptions): void {
  const program = withInternals(ts, given);
  const file = program.getSourceFile(program.getRootFileNames()[0]);
  if (!file || file.isDeclarationFile || file.fileName.endsWith(".json")) return;
  const { configFilePath, allowJs, checkJs } = program.getCompilerOptions();
  const tsconfig = typeof configFilePath === "string" ? path.resolve(configFilePath) : undefined;
  const root = tsconfig ? path.dirname(tsconfig) : process.cwd();
  const isHeldBack = options.mode === undefined && hostMayCache(program.getCompilerOptions());
  // A file that the host does not compile has no hidden exports.
  const uncompiled = (allowJs ?? checkJs) ? [] : ["**/*.{js,jsx,mjs,cjs}"];
  const adjusted: InlineOptions = {
    ...options,
    tsconfig: options.tsconfig ?? tsconfig,
    exclude: [options.exclude ?? [], uncompiled].flat(),
    mode: isHeldBack ? "required" : options.mode,
  };
  const session = memo(sessions, JSON.stringify([adjusted, root]), () => new HostSession(adjusted, { cwd: root }));

  const name = path.resolve(file.fileName);
  const hints = hintsFor(program.getCompilerOptions(), name, ts.isExternalModule(file));
  const result = session.transform(file.text, name, hints);
  reportAtExit(session, name, result);
  emitRewrittenText(ts, program, () => new Map([[file, result]]));

  const diagnostics = toCompilerDiagnostics(ts, program, result.diagnostics);
  const errors = diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error);
  // These hosts ask for no semantic diagnostics.
  const { getSyntacticDiagnostics } = program;
  program.getSyntacticDiagnostics = (...args) => [
    ...getSyntacticDiagnostics(...args),
    ...(errors as TypeScript.DiagnosticWithLocation[]),
  ];
  // Under ts-node the standard output is the program's own.
  const warnings = diagnostics.filter((diagnostic) => !errors.includes(diagnostic));
  if (warnings.length > 0) process.stderr.write(formatLikeCompiler(ts, program, warnings));
  if (isHeldBack && !hasWarnedOfCache && (result.code !== file.text || hasInlineTag(file.text))) {
    hasWarnedOfCache = true;
    process.stderr.write(MAY_BE_CACHED);
  }
}
