import type TypeScript from "typescript";
import type { TransformResult } from "@inline-ts/core";
import type { Compiler, CompilerInternals, Program, SourceFile } from "./internals";
import { takeMetadataFrom } from "./metadata";
import { spareTypeQueries } from "./type-queries";

/** Under `--watch` an unchanged file stays the same object, and most rewritten texts stay the same too. */
const rewrittenTrees = new WeakMap<TypeScript.SourceFile, TypeScript.SourceFile>();

/**
 * The program again, with the rewritten texts, for its JavaScript alone. It checks no types, and shares the syntax
 * trees of the other files and the resolved imports with the first.
 */
export function createSecondProgram(
  ts: Compiler,
  first: Program,
  rewritten: ReadonlyMap<TypeScript.SourceFile, TransformResult>,
): Program {
  const options: TypeScript.CompilerOptions = {
    ...first.getCompilerOptions(),
    noCheck: true,
    noEmitOnError: false,
    traceResolution: false,
    // With fewer files, it would work out another one, and write elsewhere.
    rootDir: first.getCommonSourceDirectory() || undefined,
  };
  const createProgram = (ts as Compiler & CompilerInternals).originalCreateProgram ?? ts.createProgram;
  const second = createProgram({
    rootNames: [...new Set([...otherRoots(ts, first), ...[...rewritten.keys()].map((file) => file.fileName)])],
    options,
    projectReferences: first.getProjectReferences(),
    host: createHost(ts, first, options, rewritten),
  }) as Program;
  if (options.emitDecoratorMetadata) takeMetadataFrom(ts, first, second);
  spareTypeQueries(ts, second);
  return second;
}

/** The rewritten files bring along what they import. Of the rest, only those that declare something for all files matter. */
function otherRoots(ts: Compiler, first: Program): readonly string[] {
  const { outFile, emitDecoratorMetadata } = first.getCompilerOptions();
  // As a root, the shared `.d.ts` of a referenced project would get another path, in the first program too.
  const hasReferences = !!first.getProjectReferences()?.length;
  if (outFile || emitDecoratorMetadata || hasReferences || !first.getCommonSourceDirectory())
    return first.getRootFileNames();
  const isSeenByAll = (file: SourceFile): boolean =>
    !ts.isExternalModule(file) ||
    file.moduleAugmentations?.length !== 0 ||
    (file.isDeclarationFile && file.statements.some(ts.isNamespaceExportDeclaration));
  return first
    .getSourceFiles()
    .filter((file) => isSeenByAll(file) && !first.isSourceFileDefaultLibrary(file))
    .map((file) => file.fileName);
}

/** Not the first program's host: that one starts and stops watchers as a program asks it for files. */
function createHost(
  ts: Compiler,
  first: Program,
  options: TypeScript.CompilerOptions,
  rewritten: ReadonlyMap<TypeScript.SourceFile, TransformResult>,
): TypeScript.CompilerHost {
  const disk = ts.createCompilerHost(options);
  const cache =
    first.getModuleResolutionCache() ??
    ts.createModuleResolutionCache(first.getCurrentDirectory(), disk.getCanonicalFileName, options);
  return {
    ...disk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getCurrentDirectory: () => first.getCurrentDirectory(),
    getModuleResolutionCache: () => cache,
    getSourceFile(name, parseOptions, onError) {
      const file: SourceFile | undefined = first.getSourceFile(name);
      if (!file) return disk.getSourceFile(name, parseOptions, onError);
      const result = rewritten.get(file);
      if (!result) return file.redirectInfo?.unredirected ?? file;
      const known = rewrittenTrees.get(file);
      if (known?.text === result.code && known.impliedNodeFormat === file.impliedNodeFormat) return known;
      // The first program's host may have chosen another module format than the package.json on the disk does.
      const { impliedNodeFormat } = file;
      const how = typeof parseOptions === "object" ? { ...parseOptions, impliedNodeFormat } : parseOptions;
      const tree = ts.createSourceFile(file.fileName, result.code, how);
      rewrittenTrees.set(file, tree);
      return tree;
    },
    resolveModuleNameLiterals: (literals, importer, reference, _options, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        return (
          first.getResolvedModule(file, literal.text, mode) ??
          ts.resolveModuleName(literal.text, importer, options, disk, undefined, reference, mode)
        );
      }),
  };
}
