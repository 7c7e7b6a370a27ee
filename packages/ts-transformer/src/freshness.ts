import { createHash } from "node:crypto";
import type TypeScript from "typescript";
import type { Options, TransformResult } from "../../core/src";
import type { Program, SourceFile, WriteData } from "./internals";

const STAMP = "+inline-";
const DECLARATION = /\.d\.[cm]?ts$/;

/**
 * An incremental build redoes a file when its version changes, and its importers only when its declarations do. So the
 * version of a caller has to cover what was pasted into it.
 */
export function stampVersion(
  file: SourceFile,
  result: TransformResult,
  errors: TypeScript.Diagnostic[],
  { library, include, exclude }: Options,
): void {
  // Under `--watch` the file is the same object as in the last build, and still has that stamp.
  const [version] = file.version!.split(STAMP);
  if (!result.map && errors.length === 0 && !library) {
    file.version = version;
    return;
  }
  const hash = createHash("sha256").update(result.code);
  hash.update(JSON.stringify([result.map, errors.map((error) => [error.start, error.messageText])]));
  // These decide whether the file gets a library's data.
  if (library) hash.update(JSON.stringify([include, exclude]));
  file.version = version + STAMP + hash.digest("hex").slice(0, 16);
}

/**
 * `--build` skips a project if the declarations of those that it refers to are unchanged, as they are after an edit to
 * an inline body. It compares them up to their source map comment. Writing them a second time, with that comment said
 * to be at the start, makes them count as changed now and at their next emit, when the tag may be gone.
 */
export function wakeReferringProjects(program: Program): void {
  const emit = program.emit;
  program.emit = (target, writeFile = program.writeFile, cancellation, emitOnly, ...more) =>
    emit(
      target,
      (name, text, bom, onError, files, data) => {
        writeFile(name, text, bom, onError, files, data);
        const isForSignature = typeof emitOnly === "number" && emitOnly > 1;
        if (isForSignature || !DECLARATION.test(name) || !files?.some((file) => file.text.includes("@inline"))) return;
        const changed: WriteData = { sourceMapUrlPos: 0 };
        writeFile(name, text, bom, onError, files, changed);
      },
      cancellation,
      emitOnly,
      ...more,
    );
}
