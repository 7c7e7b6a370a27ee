import type TypeScript from "typescript";

/** The `typescript` module of the build. It may be another copy than the one that inline-ts depends on. */
export type Compiler = typeof TypeScript;

/** What we use of a program beyond its public type. */
export interface Program extends TypeScript.Program {
  emit(
    target?: TypeScript.SourceFile,
    writeFile?: TypeScript.WriteFileCallback,
    cancellation?: TypeScript.CancellationToken,
    emitOnly?: boolean | typeof ONLY_JAVASCRIPT,
    transformers?: TypeScript.CustomTransformers,
    ...more: unknown[]
  ): EmitResult;
  emitBuildInfo(writeFile?: TypeScript.WriteFileCallback, ...more: unknown[]): EmitResult;
  writeFile: TypeScript.WriteFileCallback;
  getBindAndCheckDiagnostics(
    file: TypeScript.SourceFile,
    cancellation?: TypeScript.CancellationToken,
  ): readonly TypeScript.Diagnostic[];
  getResolvedModule(
    file: TypeScript.SourceFile,
    specifier: string,
    mode: TypeScript.ResolutionMode,
  ): TypeScript.ResolvedModuleWithFailedLookupLocations | undefined;
  getModuleResolutionCache(): TypeScript.ModuleResolutionCache | undefined;
  /** Empty if the sources have no folder in common. */
  getCommonSourceDirectory(): string;
}

/** The value of `emitOnly` that leaves out declarations. */
export const ONLY_JAVASCRIPT = 0;

/** What we use of an emit's result beyond its public type. */
export interface EmitResult extends TypeScript.EmitResult {
  sourceMaps?: { inputSourceFileNames: readonly string[] }[];
}

/** What we use of a source file beyond its public type. */
export interface SourceFile extends TypeScript.SourceFile {
  /** Set under `--watch`, `--incremental` and `--build`, and by a language service. */
  version?: string;
  /** Set by a language service. */
  scriptSnapshot?: unknown;
  /** The names after `declare module`, and `declare global`. */
  moduleAugmentations?: readonly TypeScript.Node[];
  /** Set on the stand-in for a second copy of a package. */
  redirectInfo?: { unredirected: SourceFile };
  /** The path that it was asked for by: for the `.d.ts` of a referenced project, often its source. */
  originalFileName?: string;
}

/** What we use of the data that comes with a written file. */
export interface WriteData extends TypeScript.WriteFileCallbackData {
  sourceMapUrlPos?: number;
}

/** What we use of the compiler beyond its public type. */
export interface CompilerInternals {
  createTypeChecker(program: TypeScript.Program): TypeScript.TypeChecker;
  /** Added by ts-patch: `createProgram` without the plugins. */
  originalCreateProgram?: Compiler["createProgram"];
}

/** A compiler that inline-ts cannot work with. The message is meant for the user. */
export class UnsupportedCompilerError extends Error {
  constructor(ts: Compiler, missing: string) {
    super(
      `TypeScript ${ts.version} has no ${missing}, which inline-ts needs. Use TypeScript 5.9 or 6.0 with tspc, ` +
        `or build with the command "inline-ts build", which brings its own compiler.`,
    );
  }
}

const PROGRAM_METHODS = [
  "emitBuildInfo",
  "writeFile",
  "getBindAndCheckDiagnostics",
  "getResolvedModule",
  "getModuleResolutionCache",
  "getCommonSourceDirectory",
] as const;

/** Checks that the internals are there, before anything relies on them. */
export function withInternals(ts: Compiler, program: TypeScript.Program): Program {
  const missing = PROGRAM_METHODS.filter((name) => typeof (program as Program)[name] !== "function").map(
    (name) => `Program.${name}`,
  );
  if (!("createTypeChecker" in ts)) missing.push("createTypeChecker");
  if (missing.length > 0) throw new UnsupportedCompilerError(ts, missing.join(" and no "));
  return program as Program;
}

/** What we use of the object through which the emitter asks the checker. */
interface EmitResolver {
  getTypeReferenceSerializationKind(name: TypeScript.EntityName, location: TypeScript.Node | undefined): number;
  /** Notes which imports a node keeps alive. */
  markLinkedReferences?(node: TypeScript.Node): void;
  /** The value of a `const enum`'s member. */
  getConstantValue?(node: TypeScript.Node): string | number | undefined;
}

/** Gives `undefined` if the compiler hides it. */
export function findEmitResolver(program: Program): Partial<EmitResolver> | undefined {
  const checker = program.getTypeChecker() as { getEmitResolver?(...args: unknown[]): Partial<EmitResolver> };
  const skipsDiagnostics = true;
  return checker.getEmitResolver?.(undefined, undefined, skipsDiagnostics);
}

export function emitResolverOf(ts: Compiler, program: Program): EmitResolver {
  const resolver = findEmitResolver(program);
  if (resolver?.getTypeReferenceSerializationKind) return resolver as EmitResolver;
  throw new UnsupportedCompilerError(ts, "EmitResolver.getTypeReferenceSerializationKind");
}
