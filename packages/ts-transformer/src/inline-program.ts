import path from "node:path";
import type TypeScript from "typescript";
import { HostSession, type InlineOptions, type InlinerHost, type TransformResult } from "@inline-ts/core";
import { compiledFiles, isCompiled, pathOf, sourceFilesOf } from "./compiled-files";
import { emitRewrittenText } from "./emit";
import { hintsFor } from "./hints";
import { withInternals, type Compiler, type CompilerInternals, type Program } from "./internals";
import { emitSidecars } from "./library";

/** The engine's work on one program. Each file is transformed once, when it is first asked for. */
export interface InlinedProgram {
  /** Its root is the folder of the tsconfig. */
  readonly session: HostSession;
  /** Gives `undefined` for a file that the program does not compile, such as a `.d.ts`. */
  resultOf(file: TypeScript.SourceFile): TransformResult | undefined;
  /** The results of all the files that the program compiles, in its order. */
  results(): Map<TypeScript.SourceFile, TransformResult>;
}

/** What a caller may add to the user's options. */
export interface InlineSettings {
  /** Whether to measure sizes although neither `report` nor `budget` asks for it. */
  measure?: boolean;
  /** Whether the caller also builds the referenced projects that name no plugin, with the same options. */
  buildsReferences?: boolean;
  /** Called after each file is transformed, with its absolute path. */
  onFile?(file: string, result: TransformResult): void;
}

/**
 * Makes `program.emit` write JavaScript with the inline calls expanded. Type errors and declarations still come from
 * the user's text. It needs no ts-patch, prints nothing, and leaves the engine's diagnostics to the caller.
 *
 * @throws `OptionsError` or `UnsupportedCompilerError`, with a message for the user.
 */
export function inlineProgram(
  ts: Compiler,
  given: TypeScript.Program,
  options: InlineOptions = {},
  { measure, buildsReferences, onFile }: InlineSettings = {},
): InlinedProgram {
  const program = withInternals(ts, given);
  const configFile = program.getCompilerOptions().configFilePath as string | undefined;
  const tsconfig = configFile && path.resolve(program.getCurrentDirectory(), configFile);
  const root = tsconfig ? path.dirname(tsconfig) : program.getCurrentDirectory();
  const compiles = compiledFiles(ts, program, buildsReferences ? options : undefined);
  const host = { ...provideProgram(ts, program), compiles, isFrozen: true, cwd: root, measure };
  const session = new HostSession({ ...options, tsconfig: options.tsconfig ?? tsconfig }, host);
  const known = new Map<TypeScript.SourceFile, TransformResult>();

  function resultOf(file: TypeScript.SourceFile): TransformResult | undefined {
    if (!known.has(file) && isCompiled(program, file)) {
      const absolute = pathOf(program, file);
      const hints = hintsFor(program.getCompilerOptions(), absolute, ts.isExternalModule(file));
      const result = session.transform(file.text, absolute, hints);
      known.set(file, result);
      onFile?.(absolute, result);
    }
    return known.get(file);
  }

  let all: Map<TypeScript.SourceFile, TransformResult> | undefined;
  function results(): Map<TypeScript.SourceFile, TransformResult> {
    return (all ??= new Map(sourceFilesOf(program).map((file) => [file, resultOf(file)!])));
  }

  emitRewrittenText(ts, program, results);
  if (session.options.library) emitSidecars(program, session);
  return { session, resultOf, results };
}

/** Lets the engine see the texts and the types that the compiler sees. */
function provideProgram(ts: Compiler, program: Program): InlinerHost {
  // A checker prints unions in the order in which it met their members, so questions to the program's own checker
  // would change the type errors and the declarations.
  let checker: TypeScript.TypeChecker | undefined;
  const provided: TypeScript.Program = {
    ...program,
    getTypeChecker: () => (checker ??= (ts as Compiler & CompilerInternals).createTypeChecker(program)),
  };
  return {
    typescript: () => ({ ts, program: provided }),
    readFile(name) {
      const file = program.getSourceFile(name);
      // The source of a referenced project is answered with its declarations.
      return file && isCompiled(program, file) ? file.text : undefined;
    },
  };
}
