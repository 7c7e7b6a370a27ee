import type TypeScript from "typescript";
import type { TransformResult } from "@inline-ts/core";
import { ONLY_JAVASCRIPT, type Compiler, type Program } from "./internals";
import { createSecondProgram } from "./second-program";
import { leadMapsToSources, type Output } from "./source-maps";

type Results = ReadonlyMap<TypeScript.SourceFile, TransformResult>;

const JAVASCRIPT_OR_ITS_MAP = /\.[cm]?jsx?(\.map)?$/;

/**
 * The program still decides what is written, and writes the declarations. Wherever it would write the JavaScript of a
 * rewritten file, a second program writes that of the rewritten text.
 */
export function emitRewrittenText(ts: Compiler, program: Program, results: () => Results): void {
  const emit = program.emit;
  const options = program.getCompilerOptions();
  let rewritten: Results | undefined;
  let second: Program | undefined;

  program.emit = (target, writeFile = program.writeFile, cancellation, emitOnly, transformers, ...more) => {
    const writesJavaScript = !emitOnly && !options.noEmit && !options.emitDeclarationOnly;
    const changed =
      writesJavaScript && (rewritten ??= new Map([...results()].filter(([file, { code }]) => code !== file.text)));
    if (!changed || changed.size === 0) return emit(target, writeFile, cancellation, emitOnly, transformers, ...more);

    // Transformers and `writeFile` get copies of the program's files.
    const isReplaced = ({ fileName }: TypeScript.SourceFile): boolean =>
      Boolean(options.outFile) || changed.has(program.getSourceFile(fileName)!);
    // `undefined` stands for the bundle of `outFile`.
    const owed = new Set<TypeScript.SourceFile | undefined>();
    const result = emit(
      target,
      (name, text, bom, onError, files, data) => {
        if (files?.some(isReplaced) && isJavaScript(name, options)) owed.add(options.outFile ? undefined : files[0]);
        else writeFile(name, text, bom, onError, files, data);
      },
      cancellation,
      emitOnly,
      { ...transformers, before: [emptying(isReplaced), ...(transformers?.before ?? [])] },
      ...more,
    );

    const diagnostics = [...result.diagnostics];
    for (const file of owed) {
      second ??= createSecondProgram(ts, program, changed);
      const outputs: Output[] = [];
      const emitted = second.emit(
        file && second.getSourceFile(file.fileName),
        (name, text, bom, onError, files, data) => {
          if (isJavaScript(name, options)) outputs.push({ name, text, bom, onError, files, data });
        },
        cancellation,
        ONLY_JAVASCRIPT,
        transformers,
      );
      const mapped = leadMapsToSources(ts, program, changed, emitted, outputs);
      for (const { name, text, bom, onError, files, data } of mapped) {
        const originals = files?.map((each) => program.getSourceFile(each.fileName) ?? each);
        // The second emit has returned, so a failed write is ours to report.
        const report = (message: string): void => {
          onError?.(message);
          diagnostics.push(couldNotWrite(ts, name, message));
        };
        writeFile(name, text, bom, report, originals, data);
      }
      diagnostics.push(...emitted.diagnostics);
    }
    return { ...result, diagnostics };
  };
}

/** Calls `action` after each file that an emit writes, with the means to write another. */
export function afterEachWrite(
  program: Program,
  action: (output: Output, writeFile: TypeScript.WriteFileCallback, emitOnly: unknown) => void,
): void {
  const emit = program.emit;
  program.emit = (target, writeFile = program.writeFile, cancellation, emitOnly, ...more) => {
    const write: TypeScript.WriteFileCallback = (name, text, bom, onError, files, data) => {
      writeFile(name, text, bom, onError, files, data);
      action({ name, text, bom, onError, files, data }, writeFile, emitOnly);
    };
    return emit(target, write, cancellation, emitOnly, ...more);
  };
}

function isJavaScript(name: string, { outFile }: TypeScript.CompilerOptions): boolean {
  return outFile ? name === outFile || name === `${outFile}.map` : JAVASCRIPT_OR_ITS_MAP.test(name);
}

/** Saves the compiler the work on JavaScript that is not going to be written. */
function emptying(
  isReplaced: (file: TypeScript.SourceFile) => boolean,
): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  return ({ factory }) =>
    (file) =>
      isReplaced(file) ? factory.updateSourceFile(file, []) : file;
}

function couldNotWrite(ts: Compiler, name: string, reason: string): TypeScript.Diagnostic {
  return {
    category: ts.DiagnosticCategory.Error,
    code: 5033,
    messageText: `Could not write file '${name}': ${reason}.`,
    file: undefined,
    start: undefined,
    length: undefined,
  };
}
