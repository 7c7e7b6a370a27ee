import type TypeScript from "typescript";
import { composeMaps, nameSourcesLike, type PlainMap, type TransformResult } from "@inline-ts/core";
import { pathOf } from "./compiled-files";
import { UnsupportedCompilerError, type Compiler, type EmitResult, type WriteData } from "./internals";

/** One call of `writeFile`. */
export interface Output {
  name: string;
  text: string;
  bom: boolean;
  onError: ((message: string) => void) | undefined;
  files: readonly TypeScript.SourceFile[] | undefined;
  data: WriteData | undefined;
}

const INLINE_MAP = "//# sourceMappingURL=data:application/json;base64,";

/** The second program's maps lead to the rewritten texts. This makes them lead on to what the user wrote. */
export function leadMapsToSources(
  ts: Compiler,
  program: TypeScript.Program,
  rewritten: ReadonlyMap<TypeScript.SourceFile, TransformResult>,
  emitted: EmitResult,
  outputs: Output[],
): Output[] {
  const { inlineSourceMap, inlineSources } = program.getCompilerOptions();

  function compose(json: string): string {
    const fileNames = emitted.sourceMaps?.[0]?.inputSourceFileNames;
    if (!fileNames) throw new UnsupportedCompilerError(ts, "EmitResult.sourceMaps");
    const map = JSON.parse(json) as PlainMap;
    const { sourcesContent, ...composed } = composeMaps(map, (name, index) => {
      const file = program.getSourceFile(fileNames[index]);
      const inner = file && rewritten.get(file)?.map;
      return inner ? nameSourcesLike(inner, pathOf(program, file), name) : null;
    });
    return JSON.stringify(inlineSources ? { ...composed, sourcesContent } : composed);
  }

  return outputs.map((output) => {
    if (output.name.endsWith(".map")) return { ...output, text: compose(output.text) };
    return inlineSourceMap ? { ...output, text: rewriteInlineMap(output.text, compose) } : output;
  });
}

/** Changes the JSON of the map that ends the compiler's output, if it has one. */
export function rewriteInlineMap(code: string, rewrite: (json: string) => string): string {
  const comment = code.lastIndexOf(INLINE_MAP);
  if (comment < 0) return code;
  const start = comment + INLINE_MAP.length;
  const json = rewrite(Buffer.from(code.slice(start), "base64").toString());
  return code.slice(0, start) + Buffer.from(json).toString("base64");
}
