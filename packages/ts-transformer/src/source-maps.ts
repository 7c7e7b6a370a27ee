import fs from "node:fs";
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
    const composed = composeMaps(map, (name, index) => {
      const file = program.getSourceFile(fileNames[index]);
      const inner = file && rewritten.get(file)?.map;
      return inner ? nameSourcesLike(inner, pathOf(program, file), name) : null;
    });
    const inner = fileNames.map((name) => rewritten.get(program.getSourceFile(name)!)?.map);
    return JSON.stringify(inlineSources ? composed : withoutSourcesOnDisk(composed, inner));
  }

  return outputs.map((output) => {
    if (output.name.endsWith(".map")) return { ...output, text: compose(output.text) };
    return inlineSourceMap ? { ...output, text: rewriteInlineMap(output.text, compose) } : output;
  });
}

/** Keeps only the texts that a debugger would not find: those of libraries and of helpers. `inner` are the engine's maps. */
export function withoutSourcesOnDisk(map: PlainMap, inner: (PlainMap | null | undefined)[]): PlainMap {
  const missingIn = ({ sources, sourcesContent = [] }: PlainMap): (string | null)[] =>
    sourcesContent.filter((_, index) => index > 0 && !fs.existsSync(sources[index]));
  const missing = new Set(inner.flatMap((each) => (each ? missingIn(each) : [])));
  const { sourcesContent = [], ...rest } = map;
  const kept = sourcesContent.map((text) => (missing.has(text) ? text : null));
  return kept.some((text) => text !== null) ? { ...rest, sourcesContent: kept } : rest;
}

/** Changes the JSON of the map that ends the compiler's output, if it has one. */
export function rewriteInlineMap(code: string, rewrite: (json: string) => string): string {
  const comment = code.lastIndexOf(INLINE_MAP);
  if (comment < 0) return code;
  const start = comment + INLINE_MAP.length;
  const json = rewrite(Buffer.from(code.slice(start), "base64").toString());
  return code.slice(0, start) + Buffer.from(json).toString("base64");
}
