import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

// Inline functions are called f1, f2…, perhaps with a suffix from an import or from the compiler.
const inlineCall =
  /(?<!(?:function|\*\/\s*(?:static )?(?:async )?)\s*\*?\s*#?)(?<![\w$])(?:[\w$]*[_$])?f\d+[\w$]*!?(?:\?\.|\.call|\.apply)?\(/g;

/**
 * Counts the inline calls of the source, and those of them that stay. A call stays if the compiler says so, or if any
 * copy of it is still in the output.
 */
export function countCalls(files, results) {
  const calls = Object.values(files).reduce((sum, text) => sum + (text.match(inlineCall)?.length ?? 0), 0);
  const left = new Set(results.flatMap(callsLeft));
  const warnings = results.flatMap((result) => result.diagnostics).filter(({ code }) => code === "call-not-inlined");
  const reported = new Set(warnings.map(({ file, start }) => `${file}:${start}`));
  return { calls, left: left.size, kept: Math.min(calls, Math.max(left.size, reported.size)) };
}

function callsLeft({ file, code, map }) {
  const found = [...code.matchAll(inlineCall)];
  const traced = map && found.length > 0 && new TraceMap(map);
  return found.map(({ index }) => {
    const lines = code.slice(0, index).split("\n");
    const place = { line: lines.length, column: lines.at(-1).length };
    const { source = file, line, column } = traced ? originalPositionFor(traced, place) : place;
    return `${source}:${line}:${column}`;
  });
}
