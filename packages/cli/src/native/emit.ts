import path from "node:path";
import { composeMaps, nameSourcesLike, type HostSession, type PlainMap, type TransformResult } from "@inline-ts/core";
import { rewriteInlineMap, withoutSourcesOnDisk } from "@inline-ts/ts-transformer/program";
import type { Finding } from "../output/findings";
import type { NativeCompiler, NativeOutput } from "./api";
import { fromNative } from "./findings";
import type { OpenProject } from "./program";

const JAVASCRIPT = /\.[cm]?jsx?$/;
const METADATA = /^\s*(?:\w+\.)?__metadata\("design:.*/gm;

/** The texts to write, by path. Declarations come from the user's text, and JavaScript from the rewritten one. */
export function emit(
  compiler: NativeCompiler,
  open: OpenProject,
  session: HostSession,
  results: Map<string, TransformResult>,
): { files: Map<string, string>; findings: Finding[] } {
  const plain = open.program.emitToString();
  const outputs = new Map(plain.outputFiles);
  const rewritten = [...results].filter(([file, { code }]) => code !== open.textOf(file));
  if (rewritten.length > 0) {
    const fileSystem = compiler.createLayer(rewritten.map(([file, { code }]) => [file, code]));
    const snapshot = open.snapshot.update({ fileSystem, ensurePrograms: true });
    const second = snapshot.getProgram(open.program.id).getJavaScriptEmit(rewritten.map(([file]) => file));
    snapshot.dispose();
    for (const [name, output] of second.outputFiles) {
      // The first emit decides what is written.
      const first = outputs.get(name);
      const file = path.resolve(output.sourceFileName!);
      if (first) outputs.set(name, { ...output, text: finish(open, name, output, first, results.get(file)!) });
    }
  }

  const files = new Map([...outputs].map(([name, { text }]) => [name, text]));
  for (const [name, { text, sourceFileName }] of session.options.library ? outputs : []) {
    const file = sourceFileName && JAVASCRIPT.test(name) && path.resolve(sourceFileName);
    const sidecar = file && session.sidecarOf({ file, text: open.textOf(file) }, { file: name, text });
    if (sidecar) files.set(sidecar.file, sidecar.text);
  }
  return { files, findings: plain.diagnostics.map(fromNative) };
}

function finish(
  { project }: OpenProject,
  name: string,
  { text, sourceFileName }: NativeOutput,
  first: NativeOutput,
  { map }: TransformResult,
): string {
  const { inlineSourceMap, inlineSources, emitDecoratorMetadata } = project.config.options;
  function leadToSources(json: string): string {
    const inner = (source: string): PlainMap | null =>
      map && nameSourcesLike(map, path.resolve(sourceFileName!), source);
    const composed = composeMaps(JSON.parse(json) as PlainMap, inner);
    return JSON.stringify(inlineSources ? composed : withoutSourcesOnDisk(composed, [map]));
  }
  if (name.endsWith(".map")) return leadToSources(text);
  const code = emitDecoratorMetadata ? withMetadataOf(first.text, text) : text;
  return inlineSourceMap ? rewriteInlineMap(code, leadToSources) : code;
}

/**
 * The rewritten text has lost types that decorator metadata may rest on, such as that of an expanded call, and the
 * compiler then says `Object`. It prints each entry on a line, so those that differ in built-in names alone are put back.
 */
function withMetadataOf(original: string, code: string): string {
  const shapeOf = (line: string): string =>
    line.trim().replace(/\b(?:Object|String|Number|Boolean|BigInt|Symbol|Function|Array|Promise|void 0)\b/g, "");
  const wanted = original.match(METADATA) ?? [];
  if (wanted.length !== code.match(METADATA)?.length) return code;
  let index = 0;
  return code.replace(METADATA, (line) => {
    const entry = wanted[index++];
    return shapeOf(entry) === shapeOf(line) ? line.replace(/\S.*/, () => entry.trim()) : line;
  });
}
