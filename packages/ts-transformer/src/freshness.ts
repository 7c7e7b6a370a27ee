import type TypeScript from "typescript";
import { hasInlineTag, sha256 } from "@inline-ts/core/internal";
import { afterEachWrite } from "./emit";
import type { InlinedProgram } from "./inline-program";
import type { Compiler, Program, SourceFile, WriteData } from "./internals";

const STAMP = "+inline-";
const DECLARATION = /\.d\.[cm]?ts$/;

/** Makes `--watch`, `--incremental` and `--build` redo a caller whenever what is pasted into it changes. */
export function keepCallersFresh(
  ts: Compiler,
  program: Program,
  inlined: InlinedProgram,
  errorsOf: (file: TypeScript.SourceFile) => TypeScript.Diagnostic[],
): void {
  const { library, include, exclude } = inlined.session.options;
  const { composite, sourceMap, inlineSourceMap } = program.getCompilerOptions();
  const upstream = recordsOfReferences(ts, program);
  // A project that only re-exports another's inline functions has no changed file, so its first file carries the stamp.
  const [relay] = upstream.length > 0 ? inlined.results().keys() : [];

  for (const [file, result] of inlined.results()) {
    stampVersion(file, [
      ...(result.code === file.text ? [] : [result.code, (sourceMap || inlineSourceMap) && result.map]),
      ...errorsOf(file).map((error) => [error.start, error.messageText]),
      // These decide whether the file gets a library's data.
      ...(library ? [include, exclude] : []),
      ...(file === relay ? upstream : []),
    ]);
  }
  if (composite) {
    wakeReferringProjects(program, (file) => file.fileName === relay?.fileName || hasInlineTag(file.text));
  }
}

/** The `.tsbuildinfo` of each referenced project, which has the versions of its files. */
function recordsOfReferences(ts: Compiler, program: Program): string[] {
  return (program.getResolvedProjectReferences() ?? []).flatMap((project) => {
    const record = project && ts.getTsBuildInfoEmitOutputFilePath(project.commandLine.options);
    return (record && ts.sys.readFile(record)) ?? [];
  });
}

/**
 * An incremental build redoes a file when its version changes, and its importers only when its declarations do. So the
 * version has to cover all else that the file's output and errors depend on.
 */
function stampVersion(file: SourceFile, influences: unknown[]): void {
  // Under `--watch` the file is the same object as in the last build, and still has that stamp.
  const [version] = file.version!.split(STAMP);
  file.version = influences.length === 0 ? version : version + STAMP + sha256(JSON.stringify(influences)).slice(0, 16);
}

/**
 * `--build` skips a project if the declarations of those that it refers to are unchanged, as they are after an edit to
 * an inline body. It compares them up to their source map comment. Writing them a second time, with that comment said
 * to be at the start, makes them count as changed now and at their next emit, when the tag may be gone.
 */
function wakeReferringProjects(program: Program, wakes: (file: TypeScript.SourceFile) => boolean): void {
  afterEachWrite(program, ({ name, text, bom, onError, files }, writeFile, emitOnly) => {
    const isForSignature = typeof emitOnly === "number" && emitOnly > 1;
    if (isForSignature || !DECLARATION.test(name) || !files?.some(wakes)) return;
    const changed: WriteData = { sourceMapUrlPos: 0 };
    writeFile(name, text, bom, onError, files, changed);
  });
}
